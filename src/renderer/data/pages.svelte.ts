import type { Failure, Outcome } from '../../shared/errors.ts';
import type { Cell, ColumnSummary, Page } from '../../shared/table.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import { widen, type Rectangle } from './grid-geometry.ts';

const PAGES_KEPT = 6;
/** A page reaches this far past the view, and the next is asked for when a third of that is left. */
const SPARE_ROWS = 90;
const SPARE_COLUMNS = 6;

function holds(page: Page, row: number, column: number): boolean {
  return page.cells[row - page.firstRow]?.[column - page.firstColumn] !== undefined;
}

/** A table that a grid can show: a dataset, or one after some steps. */
export interface PagedTable {
  rows: number;
  columns: readonly ColumnSummary[];
  read(rectangle: {
    firstRow: number;
    rows: number;
    firstColumn: number;
    columns: number;
  }): Promise<Outcome<Page>>;
}

/** The few rectangles of a table that the page holds at one time. */
export class Pages {
  readonly #table: PagedTable;
  readonly #requests = new NewestOnly();
  #pages = $state.raw<Page[]>([]);
  /** Those of the table shown before. They stand in until the first page, so that nothing blinks. */
  #former: Pages | undefined;
  failure = $state.raw<Failure | null>(null);

  constructor(table: PagedTable, former?: Pages) {
    this.#table = table;
    this.#former = former && (former.#former ?? former);
  }

  /** Undefined until its page has come. */
  cell(row: number, column: number): Cell | undefined {
    if (this.#pages.length === 0 && this.#former) {
      const { name } = this.#table.columns[column];
      const place = this.#former.#table.columns.findIndex((other) => other.name === name);
      return this.#former.cell(row, place);
    }
    const page = this.#pages.find((candidate) => holds(candidate, row, column));
    return page?.cells[row - page.firstRow][column - page.firstColumn];
  }

  show(visible: Rectangle): void {
    if (visible.rows.first === visible.rows.end) return;
    void this.#requests.run(async () => {
      if (!this.#has(this.#around(visible, 1 / 3))) await this.#fetch(this.#around(visible, 1));
    });
  }

  #around({ rows, columns }: Rectangle, share: number): Rectangle {
    return {
      rows: widen(rows, Math.round(SPARE_ROWS * share), this.#table.rows),
      columns: widen(columns, Math.round(SPARE_COLUMNS * share), this.#table.columns.length),
    };
  }

  #has({ rows, columns }: Rectangle): boolean {
    return this.#pages.some(
      (page) =>
        holds(page, rows.first, columns.first) && holds(page, rows.end - 1, columns.end - 1),
    );
  }

  async #fetch({ rows, columns }: Rectangle): Promise<void> {
    const outcome = await this.#table.read({
      firstRow: rows.first,
      rows: rows.end - rows.first,
      firstColumn: columns.first,
      columns: columns.end - columns.first,
    });
    this.failure = failureOf(outcome);
    this.#former = undefined;
    this.#pages = [...(outcome.ok ? [outcome.value] : []), ...this.#pages].slice(0, PAGES_KEPT);
  }
}
