import {
  bytesFor,
  damaged,
  Layout,
  packBlob,
  readPlanes,
  unpackBody,
  viewOf,
  writePlanes,
} from './blob.ts';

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
const SCALES = Float64Array.from({ length: 15 }, (_, decimals) => Number(`1e${decimals}`));

interface Scaling {
  decimals: number;
  min: number;
  max: number;
}

export function encodeNumbers(values: Float64Array): Uint8Array {
  if (isConstant(values)) {
    const blob = new Uint8Array(CONSTANT_BYTES);
    blob[0] = Layout.constant;
    viewOf(blob).setFloat64(1, values.length > 0 ? values[0] : NaN, true);
    return blob;
  }
  const scaling = findScaling(values);
  return scaling ? encodeScaled(values, scaling) : encodeDoubles(values);
}

export function decodeNumbers(blob: Uint8Array, rows: number): Float64Array {
  if (blob[0] === Layout.scaled) return decodeScaled(blob, rows);
  if (blob[0] === Layout.doubles) return decodeDoubles(blob, rows);
  if (blob[0] !== Layout.constant || blob.length !== CONSTANT_BYTES) throw damaged();
  return new Float64Array(rows).fill(viewOf(blob).getFloat64(1, true));
}

function isConstant(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) {
    if (!Object.is(values[i], values[0])) return false;
  }
  return true;
}

/** The fewest decimals that spell every value, if there are any such. */
function findScaling(values: Float64Array): Scaling | null {
  let decimals = 0;
  let scale = SCALES[0];
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value !== value) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    while (Math.floor(value * scale + 0.5) / scale !== value) {
      if (++decimals === SCALES.length) return null;
      scale = SCALES[decimals];
    }
  }
  return Math.max(-min, max) * scale < LARGEST_SCALED ? { decimals, min, max } : null;
}

/**
 * A value that is exact with few decimals stays exact with more: below 2^46 the product is far
 * nearer than 0.5 to the right integer, and the quotient is the same real number, rounded once.
 */
function encodeScaled(values: Float64Array, { decimals, min, max }: Scaling): Uint8Array {
  const rows = values.length;
  const scale = SCALES[decimals];
  const base = Math.floor(min * scale + 0.5) - FIRST_VALUE;
  const width = bytesFor(Math.floor(max * scale + 0.5) - base);
  const body = new Uint8Array(rows * width);
  for (let i = 0; i < rows; i++) {
    const value = values[i];
    if (value !== value) continue;
    const code =
      value === 0 && 1 / value < 0 ? NEGATIVE_ZERO : Math.floor(value * scale + 0.5) - base;
    const low = code | 0;
    body[i] = low;
    if (width === 1) continue;
    body[rows + i] = low >> 8;
    if (width > 2) body[2 * rows + i] = low >> 16;
    if (width > 3) body[3 * rows + i] = low >> 24;
    if (width > 4) body[4 * rows + i] = code / WORD;
    if (width > 5) body[5 * rows + i] = code / WORD / 256;
  }
  const header = new Uint8Array(SCALED_HEADER_BYTES);
  header.set([Layout.scaled, decimals, width]);
  viewOf(header).setFloat64(3, base, true);
  return packBlob(header, body);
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
  for (let i = 0; i < rows; i++) {
    const code = (low[i] >>> 0) + (high ? high[i] * WORD : 0);
    if (code >= FIRST_VALUE) values[i] = (base + code) / scale;
    else values[i] = code === NEGATIVE_ZERO ? -0 : NaN;
  }
  return values;
}

function encodeDoubles(values: Float64Array): Uint8Array {
  const rows = values.length;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * rows);
  const half = new Int32Array(rows);
  const body = new Uint8Array(8 * rows);
  for (const side of [0, 1]) {
    for (let i = 0; i < rows; i++) half[i] = words[2 * i + side];
    writePlanes(half, 4, body, 4 * rows * side);
  }
  return packBlob(Uint8Array.of(Layout.doubles), body);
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
