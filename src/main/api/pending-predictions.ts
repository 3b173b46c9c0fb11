import { InputError } from '../../shared/errors.ts';
import { PredictedTable } from '../predict/predicted-table.ts';

/** The latest predictions, which wait until they are saved or replaced. */
export class PendingPredictions {
  #pending: { table: PredictedTable; sources: string[] } | null = null;

  /** The files that were predicted. */
  get sources(): string[] {
    return this.#pending?.sources ?? [];
  }

  /** Has a new table filled. If that fails there are no predictions, not even the earlier ones. */
  async replace<Result>(
    sources: string[],
    fill: (table: PredictedTable) => Promise<Result>,
  ): Promise<Result> {
    this.discard();
    const table = new PredictedTable();
    try {
      const result = await fill(table);
      this.#pending = { table, sources };
      return result;
    } catch (error) {
      table.discard();
      throw error;
    }
  }

  require(): PredictedTable {
    if (!this.#pending) throw new InputError('There are no predictions to save. Make some first.');
    return this.#pending.table;
  }

  discard(): void {
    this.#pending?.table.discard();
    this.#pending = null;
  }
}
