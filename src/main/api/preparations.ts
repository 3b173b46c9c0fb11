import { totalmem } from 'node:os';
import type { StoredTable } from '../../shared/chunks.ts';
import { Cancelled } from '../../shared/errors.ts';
import { StageCache } from '../recipe/stage-cache.ts';

const TABLES_KEPT = 8;

/** What has been computed from the open project's recipes. None of it is saved. */
export class Preparations {
  /** Of all the rows. Its files are on disk, but the temporary folder may be held in memory. */
  readonly whole: StageCache;
  readonly samples = new StageCache({ stages: 200, bytes: 2 ** 28 });
  readonly #shown = new Map<number, StoredTable>();
  #lastToken = 0;

  constructor(keepsEveryStep: boolean) {
    this.whole = new StageCache({ stages: 200, bytes: totalmem() / 4 }, keepsEveryStep);
  }

  /** Gives the token by which the window can ask for the table's pages. */
  show(table: StoredTable): number {
    this.#shown.set(++this.#lastToken, table);
    this.#shown.delete(this.#lastToken - TABLES_KEPT);
    return this.#lastToken;
  }

  /** The window has moved on from a table that is no longer kept, so that is no error. */
  shown(token: number): StoredTable {
    const table = this.#shown.get(token);
    if (!table) throw new Cancelled();
    return table;
  }

  clear(): void {
    this.whole.clear();
    this.samples.clear();
    this.#shown.clear();
  }
}
