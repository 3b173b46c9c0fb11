import { afterAll, expect } from 'vitest';
import { runRowSteps } from '../../../src/main/recipe/row-steps.ts';
import { StageCache } from '../../../src/main/recipe/stage-cache.ts';
import type { StoredTable } from '../../../src/shared/chunks.ts';
import type { ImportOptions } from '../../../src/shared/import-options.ts';
import type { Step } from '../../../src/shared/steps/description.ts';
import type { Cell, Dataset } from '../../../src/shared/table.ts';
import { readCells } from '../../../src/workers/table/cells.ts';
import { Harness } from '../import/harness.ts';

export interface Prepared {
  names: string[];
  types: string[];
  cells: Cell[][];
  /** The steps' notes as one text. */
  said: string;
}

export function cellsOf(table: StoredTable): Cell[][] {
  const types = table.dataset.columns.map(({ type }) => type);
  return table.chunkRows.flatMap((rows, index) =>
    readCells({ chunk: table.read(index, [...types.keys()]), types, firstRow: 0, rows }),
  );
}

/** Imports CSV text and runs row steps on it, with real threads. */
export class RecipeHarness extends Harness {
  readonly cache = new StageCache({ stages: 200, bytes: 2 ** 28 });
  readonly oneOffCache = new StageCache({ stages: 200, bytes: 2 ** 28 }, false);
  #tables = 0;

  constructor(threads?: number) {
    super(threads);
    afterAll(() => [this.cache, this.oneOffCache].forEach((cache) => cache.clear()));
  }

  async table(csv: string, chunkRows = 1e6, options: ImportOptions = {}): Promise<StoredTable> {
    const size = { bytes: 2 ** 22, records: chunkRows };
    const { chunks, cells, names, types, said, ...imported } = await this.load(csv, options, size);
    return {
      dataset: { ...imported, id: ++this.#tables, name: 'table' } as unknown as Dataset,
      chunkRows: chunks.map(({ rows }) => rows),
      read: (index, places) => ({
        rows: chunks[index].rows,
        columns: places.map((place) => chunks[index].columns[place]),
      }),
    };
  }

  run(
    table: StoredTable,
    recipe: Step[],
    others: Record<string, StoredTable> = {},
    cache = this.cache,
  ) {
    return this.scheduler.runJob('prepare', 'Prepare', (job) =>
      runRowSteps(job, { table, recipe, findTable: (name) => others[name] }, cache),
    );
  }

  /** Also checks that other chunks, one pass for all steps, and a recipe from JSON give the same. */
  async prepare(
    csv: string,
    recipe: Step[],
    {
      others = {},
      options = {},
    }: { others?: Record<string, string>; options?: ImportOptions } = {},
  ): Promise<Prepared> {
    const results: Prepared[] = [];
    for (const chunkRows of [1e6, 3, 1]) {
      const tables: Record<string, StoredTable> = {};
      for (const [name, text] of Object.entries(others)) {
        tables[name] = await this.table(text, chunkRows);
      }
      const steps = results.length === 0 ? recipe : JSON.parse(JSON.stringify(recipe));
      const input = await this.table(csv, chunkRows, options);
      const cache = chunkRows === 3 ? this.oneOffCache : this.cache;
      const { table, warnings } = await this.run(input, steps, tables, cache);
      results.push({
        names: table.columns.map(({ name }) => name),
        types: table.columns.map(({ type }) => type),
        cells: cellsOf(table),
        said: warnings.join('\n'),
      });
      expect(results.at(-1)).toEqual(results[0]);
    }
    return results[0];
  }
}
