import {
  CHUNK_ROWS,
  LAYER_DELTAS,
  LAYER_INPUTS,
  LAYER_OUTPUTS,
  LAYER_TRANSPOSED,
  LAYER_UNITS,
  LAYER_WEIGHTS,
  LAYER_WORDS,
  NETWORK_BATCH,
  NETWORK_CLASSES,
  NETWORK_CODES,
  NETWORK_COUNT,
  NETWORK_EXAMPLE_BYTES,
  NETWORK_EXAMPLES,
  NETWORK_LAYER_COUNT,
  NETWORK_LAYERS,
  NETWORK_LEARNS,
  NETWORK_ORDER,
  NETWORK_PLANE,
  NETWORK_PLANE_BYTES,
  TILE_ROWS,
} from '../network-layout';
import { addLine, addProduct, clearLine, copyLine } from './network-products';
import { word } from './records';

export function layerAt(network: usize, index: usize): usize {
  return word(network, NETWORK_LAYERS) + index * LAYER_WORDS * 4;
}

/** Where a row of the batch has its codes, which its target and its weight follow. */
export function codesOf(network: usize, row: usize): usize {
  const example = word(network, NETWORK_BATCH) + row * word(network, NETWORK_EXAMPLE_BYTES);
  return example + word(layerAt(network, 0), LAYER_INPUTS) * 4;
}

/** The batch's first row as a layer takes it. */
export function inputsOf(network: usize, index: usize): usize {
  if (index === 0) return word(network, NETWORK_BATCH);
  return word(layerAt(network, index - 1), LAYER_OUTPUTS);
}

export function inputStrideOf(network: usize, index: usize): usize {
  if (index === 0) return word(network, NETWORK_EXAMPLE_BYTES);
  return word(layerAt(network, index), LAYER_INPUTS) * 4;
}

/** Takes one chunk of the batch forward and, if the network learns, back again. */
export function passNetwork(network: usize, item: usize, _scratch: usize): void {
  const count = word(network, NETWORK_COUNT);
  const first = item * CHUNK_ROWS;
  // The last example is repeated to fill its tile. No gradient reads the repeats.
  const rows = (min<usize>(CHUNK_ROWS, count - first) + TILE_ROWS - 1) & ~(TILE_ROWS - 1);
  const bytes = word(network, NETWORK_EXAMPLE_BYTES);
  for (let row = first; row < first + rows; row++) {
    const example = <usize>load<u32>(word(network, NETWORK_ORDER) + min(row, count - 1) * 4);
    const from = word(network, NETWORK_EXAMPLES) + example * bytes;
    copyLine(word(network, NETWORK_BATCH) + row * bytes, from, bytes);
  }

  const layers = word(network, NETWORK_LAYER_COUNT);
  for (let index: usize = 0; index < layers; index++) goForward(network, index, first, rows);
  if (word(network, NETWORK_LEARNS) === 0) return;
  for (let row = first; row < first + rows; row++) writeSlopes(network, row);
  for (let index = layers - 1; index > 0; index--) goBack(network, index, first, rows);
}

function goForward(network: usize, index: usize, first: usize, rows: usize): void {
  const layer = layerAt(network, index);
  const inputs = word(layer, LAYER_INPUTS);
  const line = word(layer, LAYER_UNITS) * 4;
  const plane = word(network, NETWORK_PLANE) * word(network, NETWORK_PLANE_BYTES);
  const weights = word(layer, LAYER_WEIGHTS) + plane;
  const out = word(layer, LAYER_OUTPUTS) + first * line;
  const codes = index === 0 ? word(network, NETWORK_CODES) : 0;
  for (let row: usize = 0; row < rows; row++) {
    copyLine(out + row * line, weights + inputs * line, line);
    for (let code: usize = 0; code < codes; code++) {
      const category = <usize>load<u32>(codesOf(network, first + row) + code * 4);
      addLine(out + row * line, weights + category * line, line);
    }
  }
  const stride = inputStrideOf(network, index);
  const left = inputsOf(network, index) + first * stride;
  addProduct(out, left, stride, 4, weights, rows, inputs, line / 4);
  if (index + 1 === word(network, NETWORK_LAYER_COUNT)) return;
  for (let i = out, end = out + rows * line; i < end; i += 16) {
    v128.store(i, f32x4.pmax(v128.load(i), f32x4.splat(0)));
  }
}

/** Of half the squared error, or of the log loss, times the example's weight. */
function writeSlopes(network: usize, row: usize): void {
  const layer = layerAt(network, word(network, NETWORK_LAYER_COUNT) - 1);
  const line = word(layer, LAYER_UNITS) * 4;
  const scores = word(layer, LAYER_OUTPUTS) + row * line;
  const slopes = word(layer, LAYER_DELTAS) + row * line;
  const tail = codesOf(network, row) + word(network, NETWORK_CODES) * 4;
  const target = load<f32>(tail);
  const weight = load<f32>(tail, 4) / <f32>word(network, NETWORK_COUNT);
  const end = word(network, NETWORK_CLASSES) * 4;
  if (end === 0) {
    store<f32>(slopes, (load<f32>(scores) - target) * weight);
    return;
  }

  let highest = load<f32>(scores);
  for (let k: usize = 4; k < end; k += 4) highest = max(highest, load<f32>(scores + k));
  let sum: f32 = 0;
  for (let k: usize = 0; k < end; k += 4) {
    const share = exponential(load<f32>(scores + k) - highest);
    store<f32>(slopes + k, share);
    sum += share;
  }
  const actual = <usize>target * 4;
  for (let k: usize = 0; k < end; k += 4) {
    store<f32>(slopes + k, (load<f32>(slopes + k) / sum - <f32>(k === actual)) * weight);
  }
}

/** For a power of 0 or less. The library's needs tables in memory, which kernels may not have. */
function exponential(power: f32): f32 {
  const x = max<f32>(power, -30);
  const twos = nearest<f32>(x * <f32>Math.LOG2E);
  const r = x - twos * <f32>Math.LN2;
  let series: f32 = 1;
  for (let term: f32 = 6; term > 0; term -= 1) series = 1 + series * (r / term);
  return series * reinterpret<f32>((<i32>twos + 127) << 23);
}

function goBack(network: usize, index: usize, first: usize, rows: usize): void {
  const layer = layerAt(network, index);
  const before = layerAt(network, index - 1);
  const units = word(layer, LAYER_UNITS);
  const line = word(layer, LAYER_INPUTS) * 4;
  const out = word(before, LAYER_DELTAS) + first * line;
  const deltas = word(layer, LAYER_DELTAS) + first * units * 4;
  clearLine(out, rows * line);
  addProduct(out, deltas, units * 4, 4, word(layer, LAYER_TRANSPOSED), rows, units, line / 4);
  const outputs = word(before, LAYER_OUTPUTS) + first * line;
  for (let i: usize = 0; i < rows * line; i += 16) {
    const isActive = f32x4.gt(v128.load(outputs + i), f32x4.splat(0));
    v128.store(out + i, v128.and(v128.load(out + i), isActive));
  }
}
