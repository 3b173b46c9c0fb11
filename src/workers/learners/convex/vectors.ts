export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** `sums += factor · values`. Gives `sums`. */
export function addScaled(sums: Float64Array, values: Float64Array, factor: number): Float64Array {
  for (let j = 0; j < sums.length; j++) sums[j] += factor * values[j];
  return sums;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return addScaled(a.slice(), b, -1);
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
