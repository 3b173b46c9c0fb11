import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPlainNumbers } from '../../../src/workers/import/cells/plain-number.ts';
import { Workspace } from '../../../src/workers/import/cells/workspace.ts';
import { UNREAD } from '../../../src/workers/kernels/table-layout.ts';
import { Scope } from '../../../src/workers/pool/arena.ts';
import { taskContext } from '../../fixtures/worker.ts';

const { arena, kernels } = taskContext();
const workspace = new Workspace(new Scope(arena), kernels, 1);

function read(text: string, mark = '.'): number | null {
  const bytes = Buffer.from(`9${text}9`);
  const cells = {
    file: '',
    bytes,
    starts: Int32Array.of(1),
    ends: Int32Array.of(bytes.length - 1),
    lines: Float64Array.of(1),
  };
  workspace.load(cells);
  readPlainNumbers(cells, mark.charCodeAt(0), workspace);
  return workspace.codes[0] === UNREAD ? null : workspace.values[0];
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

it('declines whatever is not a plain number, and reads the rest exactly', () => {
  const PLAIN = /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d{1,3})?$/;
  const unit = fc.constantFrom(
    '0',
    '1',
    '9',
    '57',
    '0000',
    '314159',
    '.',
    '-',
    '+',
    'e',
    ' ',
    '/',
    ':',
    'é',
  );
  const property = fc.property(fc.string({ unit, minLength: 1, maxLength: 7 }), (text) => {
    const mayOverflow = Number(/e\+?(\d+)$/.exec(text)?.[1]) > 290;
    expect(read(text)).toBe(PLAIN.test(text) && !mayOverflow ? Number(text) : null);
  });
  fc.assert(property, { seed: 4, numRuns: 20_000 });
});
