import {
  ITEM_ROWS,
  SAMPLE_COUNT,
  SAMPLE_COUNT_BITS,
  SAMPLE_CUTOFF_COUNT,
  SAMPLE_CUTOFFS,
  SAMPLE_DRAWN,
  SAMPLE_DRAWN_COUNT,
  SAMPLE_GRADIENTS,
  SAMPLE_MEASURES,
  SAMPLE_RESIDUALS,
  SAMPLE_ROWS,
  SAMPLE_SCALE,
  SAMPLE_SEED,
  SAMPLE_TOTAL,
} from '../layout';
import { at, real, word } from './records';

/** Adding 1.5 * 2^52 leaves the nearest integer in an f64's low bits, faster than converting. */
const ROUNDER: f64 = 6755399441055744.0;
const ROUNDER_BITS: i64 = 0x4338000000000000;

/** Writes the u32 weights of an item's rows, four at a time. The hash is `mix` of `random.ts`. */
function drawWeights(sample: usize, first: usize, count: usize, weights: usize): void {
  const cutoffs = word(sample, SAMPLE_CUTOFFS);
  const cutoffsEnd = cutoffs + word(sample, SAMPLE_CUTOFF_COUNT) * 4;
  const seed = i32x4.splat(<i32>word(sample, SAMPLE_SEED));
  const rows = word(sample, SAMPLE_ROWS) + first * 4;
  for (let i: usize = 0; i < count * 4; i += 16) {
    let hash = i32x4.add(seed, i32x4.mul(v128.load(rows + i), i32x4.splat(0x9e3779b9)));
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 16)), i32x4.splat(0x85ebca6b));
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 13)), i32x4.splat(0xc2b2ae35));
    hash = v128.xor(hash, i32x4.shr_u(hash, 16));
    let weight = i32x4.splat(0);
    for (let cutoff = cutoffs; cutoff < cutoffsEnd; cutoff += 4) {
      weight = i32x4.sub(weight, i32x4.ge_u(hash, v128.load32_splat(cutoff)));
    }
    v128.store(weights + i, weight);
  }
}

export function measureResiduals(sample: usize, item: usize, scratch: usize): void {
  const first = item * ITEM_ROWS;
  const count = min<usize>(ITEM_ROWS, word(sample, SAMPLE_COUNT) - first);
  const residuals = word(sample, SAMPLE_RESIDUALS) + first * 8;
  let size: f64 = 0;
  let total = <u32>count;
  if (word(sample, SAMPLE_CUTOFF_COUNT)) {
    drawWeights(sample, first, count, scratch);
    total = 0;
    for (let i: usize = 0; i < count; i++) {
      const weight = load<u32>(scratch + i * 4);
      size += abs(load<f64>(residuals + i * 8)) * <f64>(<i32>weight);
      total += weight;
    }
  } else {
    for (let i: usize = 0; i < count; i++) size += abs(load<f64>(residuals + i * 8));
  }
  store<f64>(word(sample, SAMPLE_MEASURES) + item * 16, size);
  store<f64>(word(sample, SAMPLE_MEASURES) + item * 16, <f64>total, 8);
}

export function packGradients(sample: usize, item: usize, scratch: usize): void {
  const first = item * ITEM_ROWS;
  const count = min<usize>(ITEM_ROWS, word(sample, SAMPLE_COUNT) - first);
  const rows = word(sample, SAMPLE_ROWS) + first * 4;
  const residuals = word(sample, SAMPLE_RESIDUALS) + first * 8;
  const gradients = word(sample, SAMPLE_GRADIENTS);
  const bits = <i64>word(sample, SAMPLE_COUNT_BITS);
  const scale = real(sample, SAMPLE_SCALE);
  let total: i64 = 0;
  if (word(sample, SAMPLE_CUTOFF_COUNT)) {
    drawWeights(sample, first, count, scratch);
    const drawn = scratch + ITEM_ROWS * 4;
    let next = drawn;
    for (let i: usize = 0; i < count; i++) {
      const row = <usize>load<u32>(rows + i * 4);
      const weight = load<u32>(scratch + i * 4);
      const fixed = reinterpret<i64>(load<f64>(residuals + i * 8) * scale + ROUNDER) - ROUNDER_BITS;
      const packed = ((fixed << bits) + 1) * <i64>weight;
      store<i64>(gradients + row * 8, packed);
      total += packed;
      store<u32>(next, row);
      next += <usize>(weight !== 0) * 4;
    }
    const place = atomic.add<u32>(at(sample, SAMPLE_DRAWN_COUNT), (<u32>(next - drawn)) >> 2);
    memory.copy(word(sample, SAMPLE_DRAWN) + <usize>place * 4, drawn, next - drawn);
  } else {
    for (let i: usize = 0; i < count; i++) {
      const fixed = reinterpret<i64>(load<f64>(residuals + i * 8) * scale + ROUNDER) - ROUNDER_BITS;
      const packed = (fixed << bits) + 1;
      store<i64>(gradients + <usize>load<u32>(rows + i * 4) * 8, packed);
      total += packed;
    }
  }
  atomic.add<i64>(at(sample, SAMPLE_TOTAL), total);
}
