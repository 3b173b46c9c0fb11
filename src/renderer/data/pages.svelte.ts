import type { Failure } from '../../shared/errors.ts';
import type { Cell, Dataset, Page } from '../../shared/table.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import { widen, type Rectangle } from './grid-geometry.ts';

const PAGES_KEPT = 6;
/** A page reaches this far past the view, and the next is asked for when a third of that is left. */
const SPARE_ROWS = 90;
const SPARE_COLUMNS = 6;

function holds(page: Page, row: number, column: number): boolean {
  return page.cells[row - page.firstRow]?.[column - page.firstColumn] !== undefined;
}

/** The few rectangles of a dataset that the page holds at one time. */
export class Pages {
  readonly #core: Core;
  readonly #dataset: Dataset;
  readonly #requests = new NewestOnly();
  #pages = $state.raw<Page[]>([]);
  failure = $state.raw<Failure | null>(null);

  constructor(core: Core, dataset: Dataset) {
    this.#core = core;
    this.#dataset = dataset;
  }

  /** Undefined until its page has come. */
  cell(row: number, column: number): Cell | undefined {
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
      rows: widen(rows, Math.round(SPARE_ROWS * share), this.#dataset.rows),
      columns: widen(columns, Math.round(SPARE_COLUMNS * share), this.#dataset.columns.length),
    };
  }

  #has({ rows, columns }: Rectangle): boolean {
    return this.#pages.some(
      (page) =>
        holds(page, rows.first, columns.first) && holds(page, rows.end - 1, columns.end - 1),
    );
  }

  async #fetch({ rows, columns }: Rectangle): Promise<void> {
    const outcome = await this.#core.ask('table.page', {
      dataset: this.#dataset.id,
      firstRow: rows.first,
      rows: rows.end - rows.first,
      firstColumn: columns.first,
      columns: columns.end - columns.first,
    });
    this.failure = failureOf(outcome);
    if (outcome.ok) this.#pages = [outcome.value, ...this.#pages].slice(0, PAGES_KEPT);
  }
}
