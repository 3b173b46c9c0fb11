import { zstdCompressSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/shared/errors.ts';
import { decodeColumn, encodeColumn } from '../../../src/workers/table/codec.ts';
import type { Column } from '../../../src/workers/table/column.ts';
import { taskContext } from '../../fixtures/worker.ts';

const context = taskContext();
const encode = (column: Column) => encodeColumn(column, context);

const SETTINGS = { seed: 7, numRuns: 400 };

function numbers(values: number[]): Column {
  return { kind: 'numbers', values: Float64Array.from(values) };
}

function rowsOf(column: Column): number {
  return column.kind === 'numbers' ? column.values.length : column.codes.length;
}

const decimals = fc
  .tuple(fc.integer({ min: -(2 ** 47), max: 2 ** 47 }), fc.nat(40), fc.nat(8))
  .map(([digits, shift, places]) => Number(`${Math.trunc(digits / 2 ** shift)}e-${places}`));

const numberColumns = fc
  .oneof(
    fc.array(fc.double(), { maxLength: 100 }),
    fc.array(fc.oneof(decimals, fc.constantFrom(NaN, -0, 0)), { maxLength: 6 }),
    fc.array(fc.integer({ min: -300, max: 70_000 }), { minLength: 100, maxLength: 300 }),
  )
  .map(numbers);

const textColumns = fc
  .array(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '\ufeffa')), {
    maxLength: 300,
    size: 'max',
  })
  .chain((dictionary) =>
    fc
      .array(fc.integer({ min: -1, max: dictionary.length - 1 }), { maxLength: 200 })
      .map((codes): Column => ({ kind: 'text', codes: Int32Array.from(codes), dictionary })),
  );

const columns = fc.oneof(numberColumns, textColumns);

describe('a column as a blob', () => {
  it('comes back exactly', () => {
    const property = fc.property(columns, (column) => {
      const decoded = decodeColumn(encode(column), rowsOf(column));
      if (column.kind === 'text') expect(decoded).toEqual(column);
      else expect(decoded.kind === 'numbers' && [...decoded.values]).toEqual([...column.values]);
    });
    fc.assert(property, SETTINGS);
  });

  it('keeps the sign of zero, infinities and the extremes', () => {
    for (const values of [
      [0, -0],
      [-0, -0],
      [1.5, Infinity, -Infinity],
      [Number.MIN_VALUE, Number.MAX_VALUE, Number.MAX_SAFE_INTEGER],
    ]) {
      const decoded = decodeColumn(encode(numbers(values)), values.length);
      expect(decoded.kind === 'numbers' && [...decoded.values]).toEqual(values);
    }
  });

  it('keeps its kind when every cell is missing', () => {
    const text: Column = { kind: 'text', codes: Int32Array.of(-1, -1), dictionary: [] };
    expect(decodeColumn(encode(text), 2)).toEqual(text);
    expect(decodeColumn(encode(numbers([NaN, NaN])), 2).kind).toBe('numbers');
  });

  it('takes a few bytes when constant, and about two a row for prices', () => {
    expect(encode(numbers(Array(10_000).fill(3.7))).length).toBeLessThan(16);
    const prices = Array.from({ length: 10_000 }, (_, row) => ((row * 7919) % 60_000) / 100);
    expect(encode(numbers(prices)).length).toBeLessThan(20_100);
  });

  it('owns its buffer', () => {
    const property = fc.property(columns, (column) => {
      const blob = encode(column);
      expect(blob.buffer.byteLength).toBe(blob.length);
    });
    fc.assert(property, { ...SETTINGS, numRuns: 50 });
  });
});

describe('a damaged blob', () => {
  it('gives a sound column or an InputError', () => {
    const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(255)), { maxLength: 3 });
    const property = fc.property(columns, edits, fc.nat(2), (column, changes, cut) => {
      const whole = encode(column);
      const blob = whole.subarray(0, Math.max(0, whole.length - cut));
      for (const [at, byte] of changes) blob[at] = byte;
      let decoded: Column;
      try {
        decoded = decodeColumn(blob, rowsOf(column));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(rowsOf(decoded)).toBe(rowsOf(column));
      if (decoded.kind === 'numbers') return;
      const entries = decoded.dictionary.length;
      expect(decoded.codes.every((code) => code >= -1 && code < entries)).toBe(true);
    });
    fc.assert(property, SETTINGS);
  });

  it('is refused when it would inflate past its rows', () => {
    const [layout] = encode(numbers([Math.PI, Math.E]));
    const bomb = Uint8Array.from([layout, ...zstdCompressSync(Buffer.alloc(2 ** 24))]);
    expect(() => decodeColumn(bomb, 1000)).toThrow(InputError);
  });

  it.each([-1, 1.5, 2 ** 40])('is refused with %d rows', (rows) => {
    expect(() => decodeColumn(encode(numbers([1])), rows)).toThrow(InputError);
  });
});
