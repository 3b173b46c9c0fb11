/** 95% of a normal variable is within so many standard deviations of its mean. */
export const Z = 1.959964;

/** The normal distribution function, by its power series about 0. */
export function normalShare(z: number): number {
  if (Math.abs(z) > 7) return Number(z > 0);
  let sum = z;
  for (let term = z, odd = 3; Math.abs(term) > 1e-12; odd += 2) sum += term *= (z * z) / odd;
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

export function normalQuantile(share: number): number {
  let z = 0;
  for (let step = 4; step > 1e-7; step /= 2) z += normalShare(z) < share ? step : -step;
  return z;
}

/**
 * A bootstrap of few units is too narrow: it divides by n for n − 1, and takes the spread as known.
 * This is the factor that mends both, with Student's quantile from its Cornish-Fisher expansion.
 */
export function wideningFor(units: number): number {
  const freedom = units - 1;
  const student =
    1 +
    (Z ** 2 + 1) / (4 * freedom) +
    (5 * Z ** 4 + 16 * Z ** 2 + 3) / (96 * freedom ** 2) +
    (3 * Z ** 6 + 19 * Z ** 4 + 17 * Z ** 2 - 15) / (384 * freedom ** 3);
  return student * Math.sqrt(units / freedom);
}
