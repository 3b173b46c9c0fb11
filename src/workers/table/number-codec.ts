import { MOST_DECIMALS } from '../kernels/table-layout.ts';
import type { Address } from '../pool/arena.ts';
import { bytesFor, damaged, Layout, packBlob, readPlanes, unpackBody, viewOf } from './blob.ts';
import type { MeasuredNumbers } from './measures.ts';

/*
 * constant  layout, value f64
 * scaled    layout, decimals u8, width u8, base f64; then `width` planes of codes
 * doubles   layout; then the 8 planes of the values' bits
 *
 * In a scaled blob code 0 is missing, code 1 is −0 (what rounding a small negative number leaves),
 * and any other stands for (base + code) / 10^decimals. All is little-endian.
 */
const CONSTANT_BYTES = 9;
const SCALED_HEADER_BYTES = 11;
const NEGATIVE_ZERO = 1;
const FIRST_VALUE = 2;
const WIDEST_CODE = 6;
const LARGEST_SCALED = 2 ** 46;
const WORD = 2 ** 32;
const SCALES = Float64Array.from({ length: MOST_DECIMALS + 1 }, (_, at) => Number(`1e${at}`));

export function encodeNumbers(numbers: MeasuredNumbers, compresses = true): Uint8Array {
  const { values, present, finite, min, max, decimals } = numbers;
  if (numbers.isConstant || present === 0) {
    const blob = new Uint8Array(CONSTANT_BYTES);
    blob[0] = Layout.constant;
    viewOf(blob).setFloat64(1, present > 0 ? values[0] : NaN, true);
    return blob;
  }
  const isScalable =
    finite === present &&
    decimals <= MOST_DECIMALS &&
    Math.max(-min, max) * SCALES[decimals] < LARGEST_SCALED;
  if (isScalable) return encodeScaled(numbers, compresses);
  return packBlob(
    Uint8Array.of(Layout.doubles),
    planesOf(numbers, values.byteOffset, 8),
    compresses,
  );
}

export function decodeNumbers(blob: Uint8Array, rows: number): Float64Array {
  if (blob[0] === Layout.scaled) return decodeScaled(blob, rows);
  if (blob[0] === Layout.doubles) return decodeDoubles(blob, rows);
  if (blob[0] !== Layout.constant || blob.length !== CONSTANT_BYTES) throw damaged();
  return new Float64Array(rows).fill(viewOf(blob).getFloat64(1, true));
}

function planesOf(
  { scope, kernels, values }: MeasuredNumbers,
  words: Address,
  width: number,
): Uint8Array {
  const body = scope.buffer(values.length * width);
  kernels.splitPlanes(words, values.length, width, body.byteOffset);
  return body;
}

/**
 * A value that is exact with few decimals stays exact with more: below 2^46 the product is far
 * nearer than 0.5 to the right integer, and the quotient is the same real number, rounded once.
 */
function encodeScaled(numbers: MeasuredNumbers, compresses: boolean): Uint8Array {
  const { scope, kernels, values, decimals, min, max } = numbers;
  const scale = SCALES[decimals];
  const base = Math.floor(min * scale + 0.5) - FIRST_VALUE;
  const width = bytesFor(Math.floor(max * scale + 0.5) - base);
  const codes = scope.allocate(values.length * 8);
  kernels.scaleNumbers(values.byteOffset, values.length, scale, base, codes);
  const body = planesOf(numbers, codes, width);
  const header = new Uint8Array(SCALED_HEADER_BYTES);
  header.set([Layout.scaled, decimals, width]);
  viewOf(header).setFloat64(3, base, true);
  return packBlob(header, body, compresses);
}

function decodeScaled(blob: Uint8Array, rows: number): Float64Array {
  if (blob.length < SCALED_HEADER_BYTES) throw damaged();
  const [, decimals, width] = blob;
  const base = viewOf(blob).getFloat64(3, true);
  if (decimals >= SCALES.length || width < 1 || width > WIDEST_CODE) throw damaged();
  if (!Number.isSafeInteger(base)) throw damaged();

  const body = unpackBody(blob, SCALED_HEADER_BYTES, rows * width);
  const low = readPlanes(body, 0, Math.min(width, 4), rows);
  const high = width > 4 ? readPlanes(body, 4 * rows, width - 4, rows) : null;
  const scale = SCALES[decimals];
  const values = new Float64Array(rows);
  // A look-up stands in for a branch, which scattered missing values would make unpredictable.
  const factors = Float64Array.of(NaN, base + NEGATIVE_ZERO < 0 ? 0 : -0, 1);
  for (let i = 0; i < rows; i++) {
    const lowCode = low[i] >>> 0;
    const highCode = high ? high[i] : 0;
    const kind = highCode > 0 ? FIRST_VALUE : Number(lowCode > 0) + Number(lowCode > NEGATIVE_ZERO);
    values[i] = ((base + lowCode + highCode * WORD) / scale) * factors[kind];
  }
  return values;
}

function decodeDoubles(blob: Uint8Array, rows: number): Float64Array {
  const body = unpackBody(blob, 1, 8 * rows);
  const words = new Int32Array(2 * rows);
  for (const side of [0, 1]) {
    const half = readPlanes(body, 4 * rows * side, 4, rows);
    for (let i = 0; i < rows; i++) words[2 * i + side] = half[i];
  }
  return new Float64Array(words.buffer);
}
