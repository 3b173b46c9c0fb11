/** Sums are kept times this power of two, which is exact and keeps them from overflowing. */
export const SUM_SCALE = 2 ** -64;

const MOST_BARS = 32;

/** Of the finite values in some rows of a column. */
export interface Spread {
  finite: number;
  min: number;
  max: number;
  scaledSum: number;
  whole: boolean;
  /** Bars of `widthFor(min, max)`, from the one that holds `min`. */
  counts: number[];
}

/** What a summary needs to know of some rows of a column. Those of two chunks can be merged. */
export interface Statistics {
  present: number;
  spread?: Spread;
  commonest?: [value: string, count: number][];
}

/** Bars start at multiples of their width, so a bar lies wholly within one of any wider kind. */
export function barOf(value: number, width: number): number {
  return Math.floor(value / width);
}

/** The narrowest power of two that covers the range in 32 bars. It grows as the range does. */
export function widthFor(min: number, max: number): number {
  const finest = Math.max(Math.abs(min) * 2 ** -50, Math.abs(max) * 2 ** -50, 2 ** -1000);
  const needed = Math.max(finest, max / (2 * MOST_BARS) - min / (2 * MOST_BARS));
  let width = 2 ** Math.floor(Math.log2(needed) - 1);
  while (width < finest || barOf(max, width) - barOf(min, width) >= MOST_BARS) width *= 2;
  return width;
}
