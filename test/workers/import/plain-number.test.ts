import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Plain, readPlainNumbers } from '../../../src/workers/import/cells/plain-number.ts';

function read(text: string, mark = '.'): number | null {
  const bytes = Buffer.from(`9${text}9`);
  const cells = {
    file: '',
    bytes,
    starts: Int32Array.of(1),
    ends: Int32Array.of(bytes.length - 1),
    lines: Float64Array.of(1),
  };
  const values = new Float64Array(1);
  const kinds = new Int32Array(1);
  readPlainNumbers(cells, mark.charCodeAt(0), values, kinds);
  return kinds[0] === Plain.other ? null : values[0];
}

describe('numbers read straight from bytes', () => {
  it('are rounded as the language rounds them', () => {
    const spellings = fc.stringMatching(
      /^-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,24})?([eE][-+]?[0-9]{1,2})?$/,
      { size: 'medium' },
    );
    const property = fc.property(spellings, (text) => {
      expect(read(text)).toBe(Number(text));
      expect(read(text.replace('.', ','), ',')).toBe(Number(text));
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });

  it('give back any double printed with 17 to 19 digits', () => {
    for (let step = 1; step <= 50_000; step++) {
      const value = Math.sin(step) * 10 ** ((step % 14) - 3);
      const text = value.toPrecision(17 + (step % 3));
      if (read(text) !== value) expect(read(text), text).toBe(value);
    }
  });

  it('break a tie towards the even neighbour', () => {
    // Doubles near 2^49 are 1/8 apart.
    expect(read('562949953421312.0625')).toBe(2 ** 49);
    expect(read('562949953421312.1875')).toBe(2 ** 49 + 0.25);
  });

  it.each(['007', '-', '1.', '.5', '1.2.3', '1e', '1e999', '1,5', '12a', '1234567890123456'])(
    'leave %s to the slower path',
    (text) => expect(read(text)).toBeNull(),
  );
});
