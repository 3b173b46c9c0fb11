import type { Column } from '../../table/column.ts';
import { cellwise } from './cellwise.ts';
import { maskOf, numbers, valuesOf, type Call, type Implementation } from './operands.ts';

/*
 * Each operation has a loop of its own. One loop that called them in turn would be megamorphic,
 * and would box every number.
 */
type Loop1 = (out: Float64Array, x: Float64Array) => void;
/** `p` and `q` are the masks of `x` and `y`. */
type Loop2 = (out: Float64Array, x: Float64Array, p: number, y: Float64Array, q: number) => void;

export function unary(loop: Loop1): Implementation {
  return ({ inputs, count }) => {
    const out = new Float64Array(count);
    loop(out, valuesOf(inputs[0]));
    return numbers(out);
  };
}

/** More than two inputs are folded from the left. */
export function binary(loop: Loop2): Implementation {
  return ({ inputs, count }) => {
    const out = new Float64Array(count);
    let x = valuesOf(inputs[0]);
    if (inputs.length === 1) out.set(x);
    for (const y of inputs.slice(1).map(valuesOf)) {
      loop(out, x, maskOf(x), y, maskOf(y));
      x = out;
    }
    return numbers(out);
  };
}

function withDefault(value: number, implementation: Implementation): Implementation {
  return (call) =>
    implementation({
      ...call,
      inputs: [call.inputs[0], call.inputs[1] ?? numbers(Float64Array.of(value))],
    });
}

function roundTo(x: number, digits: number): number {
  if (!Number.isInteger(digits)) return NaN;
  const scale = 10 ** Math.min(Math.abs(digits), 308);
  let scaled = digits < 0 ? Math.abs(x) / scale : Math.abs(x) * scale;
  if (scaled >= 2 ** 52) return x;
  // 1.005 is held as 1.00499…, and is meant as a half.
  const isNearHalf = Math.abs(scaled - Math.floor(scaled) - 0.5) < scaled * 1e-15;
  if (isNearHalf && scaled < 1e14) scaled = Number(scaled.toPrecision(15));
  const whole = Math.sign(x) * Math.round(scaled);
  return digits < 0 ? whole * scale : whole / scale;
}

function logTo(x: number, base: number): number {
  if (base === 10) return Math.log10(x);
  if (base === 2) return Math.log2(x);
  return base > 0 ? Math.log(x) / Math.log(base) : NaN;
}

function total({ inputs, count }: Call, isMean: boolean): Column {
  const sums = new Float64Array(count);
  const present = new Int32Array(count);
  for (const x of inputs.map(valuesOf)) {
    for (let i = 0, p = maskOf(x); i < count; i++) {
      if (Number.isNaN(x[i & p])) continue;
      sums[i] += x[i & p];
      present[i]++;
    }
  }
  for (let i = 0; i < count; i++) {
    sums[i] = present[i] === 0 ? NaN : isMean ? sums[i] / present[i] : sums[i];
  }
  return numbers(sums);
}

export const arithmetic = {
  add: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & p] + y[i & q];
  }),
  subtract: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & p] - y[i & q];
  }),
  multiply: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & p] * y[i & q];
  }),
  divide: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & p] / y[i & q];
  }),
  mod: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) {
      const divisor = y[i & q];
      const rest = x[i & p] % divisor;
      out[i] = rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
    }
  }),
  power: binary((out, x, p, y, q) => {
    // NaN ** 0 is 1.
    for (let i = 0; i < out.length; i++) {
      out[i] = Number.isNaN(x[i & p]) ? NaN : x[i & p] ** y[i & q];
    }
  }),
  atan2: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.atan2(x[i & p], y[i & q]);
  }),
  round: withDefault(
    0,
    binary((out, x, p, y, q) => {
      for (let i = 0; i < out.length; i++) out[i] = roundTo(x[i & p], y[i & q]);
    }),
  ),
  log: withDefault(
    Math.E,
    binary((out, x, p, y, q) => {
      for (let i = 0; i < out.length; i++) out[i] = logTo(x[i & p], y[i & q]);
    }),
  ),
  negate: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = -x[i];
  }),
  abs: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.abs(x[i]);
  }),
  sign: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.sign(x[i]);
  }),
  floor: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.floor(x[i]);
  }),
  ceil: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.ceil(x[i]);
  }),
  trunc: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.trunc(x[i]);
  }),
  sqrt: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i]);
  }),
  exp: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.exp(x[i]);
  }),
  ln: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.log(x[i]);
  }),
  log10: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.log10(x[i]);
  }),
  log2: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.log2(x[i]);
  }),
  log1p: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.log1p(x[i]);
  }),
  sin: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.sin(x[i]);
  }),
  cos: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.cos(x[i]);
  }),
  tan: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.tan(x[i]);
  }),
  asin: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.asin(x[i]);
  }),
  acos: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.acos(x[i]);
  }),
  atan: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.atan(x[i]);
  }),
  radians: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i] * (Math.PI / 180);
  }),
  degrees: unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i] * (180 / Math.PI);
  }),
  clip: cellwise('numbers', (x: number, low: number, high: number) =>
    low <= high ? Math.min(Math.max(x, low), high) : NaN,
  ),
  sum: (call) => total(call, false),
  mean: (call) => total(call, true),
  pi: () => numbers(Float64Array.of(Math.PI)),
} satisfies Record<string, Implementation>;
