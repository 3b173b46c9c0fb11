import {
  LAYER_DELTAS,
  LAYER_INPUTS,
  LAYER_TRANSPOSED,
  LAYER_UNITS,
  LAYER_WEIGHTS,
  MOMENTUM_DECAY,
  NETWORK_BLEND,
  NETWORK_COUNT,
  NETWORK_KEPT,
  NETWORK_PLANE_BYTES,
  NETWORK_STEP,
  NETWORK_STRIPES,
  PLANE_AVERAGES,
  PLANE_GRADIENTS,
  PLANE_MOMENTA,
  PLANE_SQUARES,
  SQUARE_DECAY,
  STRIPE_CODE,
  STRIPE_FIRST,
  STRIPE_LAYER,
  STRIPE_ROWS,
  STRIPE_WORDS,
} from '../network-layout';
import { codesOf, inputsOf, inputStrideOf, layerAt } from './network-pass';
import { addLine, addProduct, clearLine } from './network-products';
import { at, word } from './records';

/**
 * Sums one stripe's gradient over the whole batch, in the batch's order, and takes Adam's step.
 * No sum is ever split between items, so the threads cannot change a result.
 */
export function updateNetwork(network: usize, item: usize, _scratch: usize): void {
  const stripe = word(network, NETWORK_STRIPES) + item * STRIPE_WORDS * 4;
  const index = word(stripe, STRIPE_LAYER);
  const first = word(stripe, STRIPE_FIRST);
  const rows = word(stripe, STRIPE_ROWS);
  const layer = layerAt(network, index);
  const inputs = word(layer, LAYER_INPUTS);
  const line = word(layer, LAYER_UNITS) * 4;
  const count = word(network, NETWORK_COUNT);
  const deltas = word(layer, LAYER_DELTAS);
  const weights = word(layer, LAYER_WEIGHTS);
  const gradients = weights + PLANE_GRADIENTS * word(network, NETWORK_PLANE_BYTES);

  const out = gradients + first * line;
  clearLine(out, rows * line);
  if (first < inputs) {
    const left = inputsOf(network, index) + first * 4;
    addProduct(out, left, 4, inputStrideOf(network, index), deltas, rows, count, line / 4);
  } else if (first === inputs) {
    for (let row: usize = 0; row < count; row++) addLine(out, deltas + row * line, line);
  } else {
    for (let row: usize = 0; row < count; row++) {
      const category = <usize>load<u32>(codesOf(network, row) + word(stripe, STRIPE_CODE) * 4);
      addLine(gradients + category * line, deltas + row * line, line);
    }
  }

  const kept = first === inputs ? <f32>1 : load<f32>(at(network, NETWORK_KEPT));
  stepAdam(network, weights + first * line, rows * line, kept);
  if (index > 0 && first < inputs) transpose(layer, first, rows);
}

/** Rounds to 0 what is below about 1e-17. Subnormal numbers would slow a step many times over. */
function flushed(values: v128, nudge: v128): v128 {
  return f32x4.sub(f32x4.add(values, nudge), nudge);
}

function towards(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

function stepAdam(network: usize, weights: usize, bytes: usize, keptShare: f32): void {
  const plane = word(network, NETWORK_PLANE_BYTES);
  const step = v128.load32_splat(at(network, NETWORK_STEP));
  const blend = v128.load32_splat(at(network, NETWORK_BLEND));
  const kept = f32x4.splat(keptShare);
  const momentumShare = f32x4.splat(<f32>(1 - MOMENTUM_DECAY));
  const squareShare = f32x4.splat(<f32>(1 - SQUARE_DECAY));
  const nudge = f32x4.splat(1e-10);
  // Under the root, this is Adam's epsilon of 1e-8.
  const leastSquare = f32x4.splat(1e-16);
  for (let i = weights, end = weights + bytes; i < end; i += 16) {
    const gradient = flushed(v128.load(i + PLANE_GRADIENTS * plane), nudge);
    const momenta = i + PLANE_MOMENTA * plane;
    const momentum = flushed(towards(v128.load(momenta), gradient, momentumShare), nudge);
    v128.store(momenta, momentum);
    const squares = i + PLANE_SQUARES * plane;
    const latest = f32x4.add(f32x4.mul(gradient, gradient), leastSquare);
    const square = towards(v128.load(squares), latest, squareShare);
    v128.store(squares, square);
    const move = f32x4.div(f32x4.mul(step, momentum), f32x4.sqrt(square));
    const weight = flushed(f32x4.sub(f32x4.mul(kept, v128.load(i)), move), nudge);
    v128.store(i, weight);
    const averages = i + PLANE_AVERAGES * plane;
    v128.store(averages, flushed(towards(v128.load(averages), weight, blend), nudge));
  }
}

function transpose(layer: usize, first: usize, rows: usize): void {
  const line = word(layer, LAYER_UNITS) * 4;
  const outLine = word(layer, LAYER_INPUTS) * 4;
  for (let row = first; row < first + rows; row++) {
    let from = word(layer, LAYER_WEIGHTS) + row * line;
    let out = word(layer, LAYER_TRANSPOSED) + row * 4;
    for (const end = from + line; from < end; from += 4, out += outLine) {
      store<u32>(out, load<u32>(from));
    }
  }
}
