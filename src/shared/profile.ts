import type { Cell } from './table.ts';

export const QUANTILE_LEVELS = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99] as const;

/** What a column's summary leaves out, because it takes a pass over the rows. */
export interface ColumnProfile {
  distinct: number;
  /** Commonest first. Unless they are all the values there are, none that is seen too seldom. */
  commonest: { value: Cell; count: number }[];
  /**
   * Of the finite values, as the numbers that hold them, one for each of `QUANTILE_LEVELS`. They
   * are interpolated as R and NumPy do by default. Text has none.
   */
  quantiles: number[];
  /** The sample standard deviation of the finite values. It is always exact. */
  deviation: number | null;
  infinite: number;
  /** Null when all is exact. Otherwise the rows from which quantiles and counts are estimated. */
  sampledRows: number | null;
}
