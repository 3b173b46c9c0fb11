/** A pair of columns is described by these many numbers: rows, two means and three sums. */
export const PAIR_MOMENTS = 6;

/** Pearson's r from the sums of squared deviations and of their products. */
export function correlationFrom(xx: number, yy: number, xy: number): number | null {
  if (!(xx > 0 && yy > 0)) return null;
  return Math.max(-1, Math.min(1, xy / Math.sqrt(xx) / Math.sqrt(yy)));
}

/**
 * Moments are taken of `value * scale - shift`, so that no power of a value overflows, and a column
 * such as 1e9 ± 1 keeps its digits. The scale is a power of two, so it loses nothing.
 */
export interface Rescaling {
  scale: number;
  shift: number;
}

export function rescalingFor(min = 0, max = 0): Rescaling {
  const exponent = Math.ceil(Math.log2(Math.max(Math.abs(min), Math.abs(max))));
  const scale = 2 ** -Math.max(-1000, Math.min(1000, exponent));
  return { scale, shift: Math.max(min, Math.min(max, 0)) * scale };
}

/** The mean of some values, and the sums of the squares and cubes of their deviations from it. */
export interface Moments {
  rows: number;
  mean: number;
  squares: number;
  cubes: number;
}

/** The moments of two sets of rows together, with no difference of large sums. */
export function mergeMoments(a: Moments, b: Moments): Moments {
  if (a.rows === 0 || b.rows === 0) return a.rows === 0 ? b : a;
  const rows = a.rows + b.rows;
  const gap = b.mean - a.mean;
  const weight = (a.rows * b.rows) / rows;
  return {
    rows,
    mean: a.mean + (gap * b.rows) / rows,
    squares: a.squares + b.squares + gap * gap * weight,
    cubes:
      a.cubes +
      b.cubes +
      (gap ** 3 * weight * (a.rows - b.rows)) / rows +
      (3 * gap * (a.rows * b.squares - b.rows * a.squares)) / rows,
  };
}

/** The sample standard deviation. */
export function deviationOf({ rows, squares }: Moments): number | null {
  return rows > 1 ? Math.sqrt(squares / (rows - 1)) : null;
}

/** The target's scales, by their formulas. Each rises with `x`. */
export const transforms = {
  x: (x: number): number => x,
  'log(x)': Math.log,
  'log(1 + x)': Math.log1p,
  'sign(x) · log(1 + |x|)': (x: number): number => Math.sign(x) * Math.log1p(Math.abs(x)),
  '√x': Math.sqrt,
  'sign(x) · √|x|': (x: number): number => Math.sign(x) * Math.sqrt(Math.abs(x)),
};

export type Formula = keyof typeof transforms;
