import { InputError } from '../../shared/errors.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import type { Column } from '../table/column.ts';
import type { Values } from './feature.ts';
import { sharedArray, type FrameColumn } from './frame.ts';

const MOST_CATEGORIES = 4_000_000;

/** Joins a column's chunks, in order, into one shared array. */
export class ColumnBuilder {
  /** How many infinite numbers were taken as missing. */
  infinities = 0;
  readonly #name: string;
  readonly #codes: Map<string, number> | null;
  #values: Values;
  #filled = 0;

  constructor(name: string, rows: number, isCategorical: boolean) {
    this.#name = name;
    this.#codes = isCategorical ? new Map() : null;
    this.#values = sharedArray(Uint8Array, rows);
  }

  /** The chunk's values are overwritten. */
  append(chunk: Column): void {
    const values = this.#codes ? this.#encode(chunk, this.#codes) : this.#finite(chunk);
    const Type = narrowestType(values);
    if (Type.BYTES_PER_ELEMENT > this.#values.BYTES_PER_ELEMENT) {
      const wider = sharedArray<Values>(Type, this.#values.length);
      wider.set(this.#values.subarray(0, this.#filled));
      this.#values = wider;
    }
    this.#values.set(values, this.#filled);
    this.#filled += values.length;
  }

  finish(): FrameColumn {
    const column = { name: this.#name, values: this.#values, categories: null };
    if (!this.#codes) return column;
    const json = Buffer.from(JSON.stringify([...this.#codes.keys()]));
    const categories = sharedArray(Uint8Array, json.length);
    categories.set(json);
    return { ...column, categories };
  }

  #finite(chunk: Column): Float64Array {
    if (chunk.kind === 'text') throw new Error(`${this.#name} holds text, not numbers.`);
    const { values } = chunk;
    for (let row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) !== Infinity) continue;
      values[row] = NaN;
      this.infinities++;
    }
    return values;
  }

  #encode(chunk: Column, codes: Map<string, number>): Float64Array {
    const codeOf = (label: string): number => {
      if (!codes.has(label)) codes.set(label, codes.size);
      if (codes.size <= MOST_CATEGORIES) return codes.get(label)!;
      throw new InputError(
        `The column ${quoted(this.#name)} has more than ${formatCount(MOST_CATEGORIES)} ` +
          'different values, which is too many for a category. Leave it out.',
      );
    };
    if (chunk.kind === 'text') {
      const known = chunk.dictionary.map(codeOf);
      const values = new Float64Array(chunk.codes.length);
      for (let row = 0; row < values.length; row++) values[row] = known[chunk.codes[row]] ?? NaN;
      return values;
    }
    const { values } = chunk;
    const known = new Map([[NaN, NaN]]);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!known.has(value)) known.set(value, codeOf(String(value)));
      values[row] = known.get(value)!;
    }
    return values;
  }
}

function narrowestType(
  values: Float64Array,
):
  | Uint8ArrayConstructor
  | Int16ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor {
  let row = 0;
  while (row < values.length && (values[row] & 255) === values[row]) row++;
  if (row === values.length) return Uint8Array;
  while (row < values.length && (values[row] << 16) >> 16 === values[row]) row++;
  if (row === values.length) return Int16Array;
  for (; row < values.length; row++) {
    const value = values[row];
    if (Math.fround(value) !== value && !Number.isNaN(value)) return Float64Array;
  }
  return Float32Array;
}
