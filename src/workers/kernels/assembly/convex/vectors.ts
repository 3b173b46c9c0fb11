export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

export function dotProduct(a: usize, b: usize, count: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  const end = count * 8;
  let i: usize = 0;
  for (; i + 32 <= end; i += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a + i), v128.load(b + i)));
    high = f64x2.add(high, f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16)));
  }
  let sum = sumLanes(f64x2.add(low, high));
  for (; i < end; i += 8) sum += load<f64>(a + i) * load<f64>(b + i);
  return sum;
}

/** `sums += factor · values`. */
export function addScaled(sums: usize, values: usize, count: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  const end = count * 8;
  let i: usize = 0;
  for (; i + 32 <= end; i += 32) {
    const to = sums + i;
    const from = values + i;
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, v128.load(from))));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(factors, v128.load(from, 16))), 16);
  }
  for (; i < end; i += 8) addTo(sums + i, factor * load<f64>(values + i));
}

/**
 * As `addScaled` for four columns in turn, each `stride` bytes after the last, with the factors at
 * `factors`. `count` is even.
 */
export function addFourScaled(
  sums: usize,
  values: usize,
  stride: usize,
  count: usize,
  factors: usize,
): void {
  const a = v128.load64_splat(factors);
  const b = v128.load64_splat(factors, 8);
  const c = v128.load64_splat(factors, 16);
  const d = v128.load64_splat(factors, 24);
  for (const end = sums + count * 8; sums < end; sums += 16, values += 16) {
    let sum = f64x2.add(v128.load(sums), f64x2.mul(a, v128.load(values)));
    sum = f64x2.add(sum, f64x2.mul(b, v128.load(values + stride)));
    sum = f64x2.add(sum, f64x2.mul(c, v128.load(values + 2 * stride)));
    v128.store(sums, f64x2.add(sum, f64x2.mul(d, v128.load(values + 3 * stride))));
  }
}

/** Turns a row of a lower triangle into that of its Cholesky factor, as those above it have been. */
export function factorRow(matrix: usize, size: usize, index: usize, damping: f64): void {
  const row = matrix + index * size * 8;
  for (let j: usize = 0, other = matrix; j < index; j++, other += size * 8) {
    const rest = load<f64>(row + j * 8) - dotProduct(row, other, j);
    store<f64>(row + j * 8, rest / load<f64>(other + j * 8));
  }
  const diagonal = load<f64>(row + index * 8);
  const pivot = max<f64>(0, diagonal - dotProduct(row, row, index));
  store<f64>(row + index * 8, sqrt<f64>(pivot + damping * diagonal));
}
