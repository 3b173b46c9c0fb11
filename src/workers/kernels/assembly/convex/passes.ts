// Passes over one part of the rows, each of which writes sums of its own. The parts depend only on
// the table, and are added in order, so the totals are the same on any number of threads.
import {
  BLOCK_PAIRS,
  BLOCK_PART_ROWS,
  BLOCK_PARTS,
  BLOCK_SUMS,
  DESIGN_DENSE_COLUMNS,
  DESIGN_ROWS,
  DESIGN_WIDTH,
  GROUP_ROWS,
  LOSS_SOFTMAX,
  PASS_CURVATURES,
  PASS_LOSS,
  PASS_OUTPUTS,
  PASS_PART_ROWS,
  PASS_SHARES,
  PASS_SUMS,
  TOTAL_EXTRA,
  TOTAL_LOSS,
  TOTALS,
} from '../../convex-layout';
import { GRAM_BLOCK, GRAM_BLOCK_ROWS, GRAM_COLUMNS, GRAM_PRODUCTS } from '../../layout';
import { addGroup, denseRows, entryColumn, entryValue, firstEntry, scoreGroup } from './design';
import { accumulateGram } from '../gram';
import { applyLoss, OUTPUT_BYTES } from './losses';
import { at, word } from '../records';
import { addScaled, addTo, sumLanes } from './vectors';

// The scratch holds totals or a record, then scores for up to 256 outputs, then dense values.
const SCORES: usize = 64;
const BUFFER: usize = SCORES + 256 * OUTPUT_BYTES;
const COLUMN_BYTES: usize = GRAM_BLOCK_ROWS * 8;

function sizeOf(pass: usize): usize {
  return word(pass, PASS_OUTPUTS) * word(pass, DESIGN_WIDTH);
}

function clearedSums(pass: usize, part: usize): usize {
  const bytes = (sizeOf(pass) + TOTALS) * 8;
  const sums = word(pass, PASS_SUMS) + part * bytes;
  memory.fill(sums, 0, bytes);
  return sums;
}

function endOf(pass: usize, part: usize, partRows: usize): usize {
  return min((part + 1) * partRows, word(pass, DESIGN_ROWS));
}

function curvaturesOf(pass: usize, groupRow: usize): usize {
  return word(pass, PASS_CURVATURES) + groupRow * word(pass, PASS_OUTPUTS) * 8;
}

function isBlank(group: usize): bool {
  const zero = f64x2.splat(0);
  const low = f64x2.ne(v128.load(group), zero);
  return !v128.any_true(v128.or(low, f64x2.ne(v128.load(group, 16), zero)));
}

function isSoftmax(pass: usize): bool {
  return <i32>word(pass, PASS_LOSS) === LOSS_SOFTMAX;
}

/** The size of a row's second derivative by two outputs, which is negative if they differ. */
function curvatureOf(pass: usize, row: usize, first: usize, second: usize): f64 {
  const place = row % GROUP_ROWS;
  const own = curvaturesOf(pass, row - place) + place * 8;
  if (!isSoftmax(pass)) return load<f64>(own);
  const other = load<f64>(own + second * OUTPUT_BYTES);
  const share = load<f64>(word(pass, PASS_SHARES) + row * 8);
  return share * load<f64>(own + first * OUTPUT_BYTES) * (first === second ? 1 - other : other);
}

/** The loss and its gradient at the point. It leaves the rows' curvatures for the other passes. */
export function sumGradient(pass: usize, part: usize, scratch: usize): void {
  const sums = clearedSums(pass, part);
  const partRows = word(pass, PASS_PART_ROWS);
  const scores = scratch + SCORES;
  memory.fill(scratch, 0, SCORES);
  for (let row = part * partRows, end = endOf(pass, part, partRows); row < end; row += GROUP_ROWS) {
    const dense = denseRows(pass, row, GROUP_ROWS, scratch + BUFFER);
    const curvatures = curvaturesOf(pass, row);
    scoreGroup(pass, row, dense, scores);
    applyLoss(pass, row, scores, curvatures, scratch);
    applyLoss(pass, row + 2, scores + 16, curvatures + 16, scratch);
    if (isSoftmax(pass) || !isBlank(scores)) addGroup(pass, row, dense, scores, sums);
  }
  const totals = sums + sizeOf(pass) * 8;
  store<f64>(totals + TOTAL_LOSS * 8, sumLanes(v128.load(scratch)));
  store<f64>(totals + TOTAL_EXTRA * 8, sumLanes(v128.load(scratch, 16)));
}

/** The Hessian times the point. */
export function multiplyHessian(pass: usize, part: usize, scratch: usize): void {
  const sums = clearedSums(pass, part);
  const partRows = word(pass, PASS_PART_ROWS);
  const scores = scratch + SCORES;
  const outputsEnd = word(pass, PASS_OUTPUTS) * OUTPUT_BYTES;
  const isShared = isSoftmax(pass);
  for (let row = part * partRows, end = endOf(pass, part, partRows); row < end; row += GROUP_ROWS) {
    const curvatures = curvaturesOf(pass, row);
    if (!isShared && isBlank(curvatures)) continue;
    const dense = denseRows(pass, row, GROUP_ROWS, scratch + BUFFER);
    scoreGroup(pass, row, dense, scores);
    for (let half: usize = 0; half < OUTPUT_BYTES; half += 16) {
      let mean = f64x2.splat(0);
      let shares = f64x2.splat(1);
      if (isShared) {
        shares = v128.load(word(pass, PASS_SHARES) + row * 8 + half);
        for (let k = half; k < outputsEnd; k += OUTPUT_BYTES) {
          mean = f64x2.add(mean, f64x2.mul(v128.load(curvatures + k), v128.load(scores + k)));
        }
      }
      for (let k = half; k < outputsEnd; k += OUTPUT_BYTES) {
        const factor = f64x2.mul(shares, v128.load(curvatures + k));
        v128.store(scores + k, f64x2.mul(factor, f64x2.sub(v128.load(scores + k), mean)));
      }
    }
    addGroup(pass, row, dense, scores, sums);
  }
}

export function sumHessianDiagonal(pass: usize, part: usize, scratch: usize): void {
  const sums = clearedSums(pass, part);
  const partRows = word(pass, PASS_PART_ROWS);
  const columns = word(pass, DESIGN_DENSE_COLUMNS);
  const squares = scratch + BUFFER;
  for (let row = part * partRows, end = endOf(pass, part, partRows); row < end; row++) {
    if (!isSoftmax(pass) && curvatureOf(pass, row, 0, 0) === 0) continue;
    const dense = denseRows(pass, row, 1, squares);
    for (let j: usize = 0; j < columns * 8; j += 16) {
      const values = v128.load(dense + j);
      v128.store(squares + j, f64x2.mul(values, values));
    }
    for (let output: usize = 0; output < word(pass, PASS_OUTPUTS); output++) {
      const curvature = curvatureOf(pass, row, output, output);
      const own = sums + output * word(pass, DESIGN_WIDTH) * 8;
      addScaled(own, squares, columns, curvature);
      for (let entry = firstEntry(pass, row); entry < firstEntry(pass, row + 1); entry++) {
        const value = entryValue(pass, entry);
        addTo(own + entryColumn(pass, entry) * 8, curvature * value * value);
      }
    }
  }
}

/** The dense columns of the rows that have a curvature are gathered for the Gram kernel. */
export function sumHessianBlock(pass: usize, item: usize, scratch: usize): void {
  const columns = word(pass, DESIGN_DENSE_COLUMNS);
  const width = word(pass, DESIGN_WIDTH);
  const bytes = (columns * columns + (width - columns) * width) * 8;
  const sums = word(pass, BLOCK_SUMS) + item * bytes;
  const part = item % word(pass, BLOCK_PARTS);
  const pair = word(pass, BLOCK_PAIRS) + (item / word(pass, BLOCK_PARTS)) * 8;
  const partRows = word(pass, BLOCK_PART_ROWS);
  const block = scratch + BUFFER + columns * 8;
  memory.fill(sums, 0, bytes);
  store<u32>(at(scratch, GRAM_BLOCK), <u32>block);
  store<u32>(at(scratch, GRAM_COLUMNS), <u32>columns);
  store<u32>(at(scratch, GRAM_PRODUCTS), <u32>sums);

  let filled: usize = 0;
  for (let row = part * partRows, end = endOf(pass, part, partRows); row < end; row++) {
    const curvature = curvatureOf(pass, row, word(pair, 0), word(pair, 1));
    if (curvature === 0) continue;
    const dense = denseRows(pass, row, 1, scratch + BUFFER);
    const root = v128.splat<f64>(sqrt<f64>(curvature));
    for (let j: usize = 0, to = block + filled; j < columns; j += 2, to += 2 * COLUMN_BYTES) {
      const values = f64x2.mul(root, v128.load(dense + j * 8));
      store<f64>(to, f64x2.extract_lane(values, 0));
      store<f64>(to + COLUMN_BYTES, f64x2.extract_lane(values, 1));
    }
    filled += 8;
    if (filled === COLUMN_BYTES) {
      addBlock(scratch, filled);
      filled = 0;
    }

    const first = firstEntry(pass, row);
    for (let entry = first, last = firstEntry(pass, row + 1); entry < last; entry++) {
      const factor = curvature * entryValue(pass, entry);
      const own = sums + (columns * columns + (entryColumn(pass, entry) - columns) * width) * 8;
      addScaled(own, dense, columns, factor);
      for (let other = first; other <= entry; other++) {
        addTo(own + entryColumn(pass, other) * 8, factor * entryValue(pass, other));
      }
    }
  }
  if (filled > 0) addBlock(scratch, filled);
}

function addBlock(gram: usize, filled: usize): void {
  const columns = word(gram, GRAM_COLUMNS);
  for (let j: usize = 0; filled < COLUMN_BYTES && j < columns; j++) {
    memory.fill(word(gram, GRAM_BLOCK) + j * COLUMN_BYTES + filled, 0, COLUMN_BYTES - filled);
  }
  for (let item: usize = 0; item < columns / 2; item++) accumulateGram(gram, item, 0);
}
