import { ITEM_ROWS } from '../../layout';
import {
  SAMPLE_CLASSES,
  SAMPLE_COUNT,
  SAMPLE_COUNT_BITS,
  SAMPLE_CUTOFFS,
  SAMPLE_CUTOFF_COUNT,
  SAMPLE_DRAWN,
  SAMPLE_DRAWN_COUNT,
  SAMPLE_ENTRIES,
  SAMPLE_HESSIANS,
  SAMPLE_HESSIAN_SCALE,
  SAMPLE_LOSS,
  SAMPLE_MEASURES,
  SAMPLE_RESIDUALS,
  SAMPLE_ROWS,
  SAMPLE_SCALE,
  SAMPLE_SEED,
  SAMPLE_TOTAL,
} from '../../tree-layout';
import { sumLanes } from '../convex/vectors';
import { at, real, word } from '../records';
import { findResiduals } from './losses';

/** Adding 1.5 * 2^52 leaves the nearest integer in an f64's low bits, faster than converting. */
const ROUNDER: f64 = 6755399441055744.0;
const ROUNDER_BITS: i64 = 0x4338000000000000;

/** Writes the u32 weights of an item's rows, four at a time. The hash is `mix` of `random.ts`. */
function drawWeights(sample: usize, first: usize, count: usize, weights: usize): void {
  const cutoffs = word(sample, SAMPLE_CUTOFFS);
  const cutoffsEnd = cutoffs + word(sample, SAMPLE_CUTOFF_COUNT) * 4;
  if (cutoffs === cutoffsEnd) {
    for (let i: usize = 0; i < count * 4; i += 16) v128.store(weights + i, i32x4.splat(1));
    return;
  }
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

function sumWeights(weights: usize, count: usize): f64 {
  let total: u32 = 0;
  for (let i: usize = 0; i < count; i++) total += load<u32>(weights + i * 4);
  return <f64>total;
}

function sumSizes(values: usize, weights: usize, count: usize): f64 {
  let sums = f64x2.splat(0);
  let i: usize = 0;
  for (; i + 1 < count; i += 2) {
    const weight = f64x2.convert_low_i32x4_s(v128.load64_zero(weights + i * 4));
    sums = f64x2.add(sums, f64x2.mul(f64x2.abs(v128.load(values + i * 8)), weight));
  }
  const last = i < count ? abs(load<f64>(values + i * 8)) * <f64>load<i32>(weights + i * 4) : 0;
  return sumLanes(sums) + last;
}

export function measureResiduals(sample: usize, item: usize, weights: usize): void {
  const first = item * ITEM_ROWS;
  const count = min<usize>(ITEM_ROWS, word(sample, SAMPLE_COUNT) - first);
  const measures = word(sample, SAMPLE_MEASURES) + item * 24;
  const hessians = word(sample, SAMPLE_HESSIANS);
  if (word(sample, SAMPLE_LOSS)) findResiduals(sample, first, count);
  drawWeights(sample, first, count, weights);
  store<f64>(measures, word(sample, SAMPLE_CUTOFF_COUNT) ? sumWeights(weights, count) : <f64>count);
  store<f64>(measures, sumSizes(word(sample, SAMPLE_RESIDUALS) + first * 8, weights, count), 8);
  store<f64>(measures, hessians ? sumSizes(hessians + first * 8, weights, count) : 0, 16);
}

function toFixed(value: f64, scale: f64): i64 {
  return reinterpret<i64>(value * scale + ROUNDER) - ROUNDER_BITS;
}

/** A `Cell` is an i64, or a v128 with the hessian. */
function packResiduals<Cell>(sample: usize, first: usize, count: usize, weights: usize): void {
  const rows = word(sample, SAMPLE_ROWS) + first * 4;
  const residuals = word(sample, SAMPLE_RESIDUALS) + first * 8;
  const hessians = word(sample, SAMPLE_HESSIANS) + first * 8;
  const entries = word(sample, SAMPLE_ENTRIES);
  const bits = <i64>word(sample, SAMPLE_COUNT_BITS);
  const scale = real(sample, SAMPLE_SCALE);
  const hessianScale = real(sample, SAMPLE_HESSIAN_SCALE);
  let total: i64 = 0;
  let totalHessian: i64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const entry = entries + <usize>load<u32>(rows + i * 4) * sizeof<Cell>();
    const weight = <i64>load<u32>(weights + i * 4);
    const packed = ((toFixed(load<f64>(residuals + i * 8), scale) << bits) + 1) * weight;
    store<i64>(entry, packed);
    total += packed;
    if (isVector<Cell>()) {
      const hessian = toFixed(load<f64>(hessians + i * 8), hessianScale) * weight;
      store<i64>(entry, hessian, 8);
      totalHessian += hessian;
    }
  }
  atomic.add<i64>(word(sample, SAMPLE_TOTAL), total);
  atomic.add<i64>(word(sample, SAMPLE_TOTAL) + 8, totalHessian);
}

function packClasses(sample: usize, first: usize, count: usize, weights: usize): void {
  const rows = word(sample, SAMPLE_ROWS) + first * 4;
  const codes = word(sample, SAMPLE_RESIDUALS) + first * 8;
  const entries = word(sample, SAMPLE_ENTRIES);
  const cellBytes = word(sample, SAMPLE_CLASSES) * 4;
  const cell = weights + ITEM_ROWS * 4;
  memory.fill(cell, 0, cellBytes);
  for (let i: usize = 0; i < count; i++) {
    const offset = <usize>toFixed(load<f64>(codes + i * 8), 4);
    const weight = load<u32>(weights + i * 4);
    const entry =
      cellBytes === 8 ? (<u64>weight) << (<u64>offset * 8) : ((<u64>offset) << 32) | (<u64>weight);
    store<u64>(entries + <usize>load<u32>(rows + i * 4) * 8, entry);
    store<u32>(cell + offset, load<u32>(cell + offset) + weight);
  }
  for (let offset: usize = 0; offset < cellBytes; offset += 4) {
    atomic.add<u32>(word(sample, SAMPLE_TOTAL) + offset, load<u32>(cell + offset));
  }
}

function listDrawn(sample: usize, first: usize, count: usize, weights: usize): void {
  const rows = word(sample, SAMPLE_ROWS) + first * 4;
  const drawn = weights + ITEM_ROWS * 4;
  let next = drawn;
  for (let i: usize = 0; i < count * 4; i += 4) {
    store<u32>(next, load<u32>(rows + i));
    next += <usize>(load<u32>(weights + i) !== 0) * 4;
  }
  const place = atomic.add<u32>(at(sample, SAMPLE_DRAWN_COUNT), (<u32>(next - drawn)) >> 2);
  memory.copy(word(sample, SAMPLE_DRAWN) + <usize>place * 4, drawn, next - drawn);
}

export function packGradients(sample: usize, item: usize, weights: usize): void {
  const first = item * ITEM_ROWS;
  const count = min<usize>(ITEM_ROWS, word(sample, SAMPLE_COUNT) - first);
  drawWeights(sample, first, count, weights);
  if (word(sample, SAMPLE_CLASSES)) packClasses(sample, first, count, weights);
  else if (word(sample, SAMPLE_HESSIANS)) packResiduals<v128>(sample, first, count, weights);
  else packResiduals<i64>(sample, first, count, weights);
  if (word(sample, SAMPLE_CUTOFF_COUNT)) listDrawn(sample, first, count, weights);
}
