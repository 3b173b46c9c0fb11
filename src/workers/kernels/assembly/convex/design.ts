// Products with a group of rows of the design matrix. Four rows at once share each load of a
// weight, and each store of a sum.
import {
  DESIGN_DENSE,
  DESIGN_DENSE_COLUMNS,
  DESIGN_ENTRY_COLUMNS,
  DESIGN_ENTRY_STARTS,
  DESIGN_ENTRY_VALUES,
  DESIGN_IS_COMPACT,
  DESIGN_WIDTH,
  GROUP_ROWS,
  PASS_OUTPUTS,
  PASS_POINT,
} from '../../convex-layout';
import { OUTPUT_BYTES } from './losses';
import { word } from '../records';
import { addTo, sumLanes } from './vectors';

/** The address of some rows' dense values as doubles: where they lie, or else in the buffer. */
export function denseRows(pass: usize, row: usize, count: usize, buffer: usize): usize {
  const columns = word(pass, DESIGN_DENSE_COLUMNS);
  if (!word(pass, DESIGN_IS_COMPACT)) return word(pass, DESIGN_DENSE) + row * columns * 8;
  let from = word(pass, DESIGN_DENSE) + row * columns * 4;
  for (let to = buffer, end = buffer + count * columns * 8; to < end; to += 32, from += 16) {
    v128.store(to, f64x2.promote_low_f32x4(v128.load64_zero(from)));
    v128.store(to, f64x2.promote_low_f32x4(v128.load64_zero(from, 8)), 16);
  }
  return buffer;
}

export function firstEntry(pass: usize, row: usize): usize {
  return <usize>load<u32>(word(pass, DESIGN_ENTRY_STARTS) + row * 4);
}

export function entryColumn(pass: usize, entry: usize): usize {
  return <usize>load<u32>(word(pass, DESIGN_ENTRY_COLUMNS) + entry * 4);
}

export function entryValue(pass: usize, entry: usize): f64 {
  const values = word(pass, DESIGN_ENTRY_VALUES);
  if (word(pass, DESIGN_IS_COMPACT)) return <f64>load<f32>(values + entry * 4);
  return load<f64>(values + entry * 8);
}

/** Writes each row's product with the point, for each output. */
export function scoreGroup(pass: usize, row: usize, dense: usize, scores: usize): void {
  const rowBytes = word(pass, DESIGN_DENSE_COLUMNS) * 8;
  const widthBytes = word(pass, DESIGN_WIDTH) * 8;
  const end = scores + word(pass, PASS_OUTPUTS) * OUTPUT_BYTES;
  const point = word(pass, PASS_POINT);
  const second = dense + rowBytes;
  const third = second + rowBytes;
  const fourth = third + rowBytes;
  for (let out = scores, weights = point; out < end; out += OUTPUT_BYTES, weights += widthBytes) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let j: usize = 0; j < rowBytes; j += 32) {
      const low = v128.load(weights + j);
      const high = v128.load(weights + j, 16);
      a = f64x2.add(a, weigh(dense + j, low, high));
      b = f64x2.add(b, weigh(second + j, low, high));
      c = f64x2.add(c, weigh(third + j, low, high));
      d = f64x2.add(d, weigh(fourth + j, low, high));
    }
    store<f64>(out, sumLanes(a));
    store<f64>(out, sumLanes(b), 8);
    store<f64>(out, sumLanes(c), 16);
    store<f64>(out, sumLanes(d), 24);
  }
  if (widthBytes === rowBytes) return;
  for (let i: usize = 0; i < <usize>GROUP_ROWS; i++) {
    const last = firstEntry(pass, row + i + 1);
    for (let entry = firstEntry(pass, row + i); entry < last; entry++) {
      const value = entryValue(pass, entry);
      let weight = point + entryColumn(pass, entry) * 8;
      for (let out = scores + i * 8; out < end; out += OUTPUT_BYTES, weight += widthBytes) {
        addTo(out, value * load<f64>(weight));
      }
    }
  }
}

/** Adds each row, times its factor for each output, to that output's sums. */
export function addGroup(pass: usize, row: usize, dense: usize, factors: usize, sums: usize): void {
  const rowBytes = word(pass, DESIGN_DENSE_COLUMNS) * 8;
  const widthBytes = word(pass, DESIGN_WIDTH) * 8;
  const end = factors + word(pass, PASS_OUTPUTS) * OUTPUT_BYTES;
  const second = dense + rowBytes;
  const third = second + rowBytes;
  const fourth = third + rowBytes;
  for (let from = factors, to = sums; from < end; from += OUTPUT_BYTES, to += widthBytes) {
    const a = v128.load64_splat(from);
    const b = v128.load64_splat(from, 8);
    const c = v128.load64_splat(from, 16);
    const d = v128.load64_splat(from, 24);
    for (let j: usize = 0; j < rowBytes; j += 16) {
      const ab = f64x2.add(f64x2.mul(a, v128.load(dense + j)), f64x2.mul(b, v128.load(second + j)));
      const cd = f64x2.add(f64x2.mul(c, v128.load(third + j)), f64x2.mul(d, v128.load(fourth + j)));
      v128.store(to + j, f64x2.add(v128.load(to + j), f64x2.add(ab, cd)));
    }
  }
  if (widthBytes === rowBytes) return;
  for (let i: usize = 0; i < <usize>GROUP_ROWS; i++) {
    const last = firstEntry(pass, row + i + 1);
    for (let entry = firstEntry(pass, row + i); entry < last; entry++) {
      const value = entryValue(pass, entry);
      let to = sums + entryColumn(pass, entry) * 8;
      for (let from = factors + i * 8; from < end; from += OUTPUT_BYTES, to += widthBytes) {
        addTo(to, value * load<f64>(from));
      }
    }
  }
}

function weigh(values: usize, low: v128, high: v128): v128 {
  return f64x2.add(f64x2.mul(low, v128.load(values)), f64x2.mul(high, v128.load(values, 16)));
}
