import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, splitRecords, splitRest } from '../../../src/workers/import/delimited/records.ts';
import {
  passRecords,
  splitStrictRecords,
} from '../../../src/workers/import/delimited/strict-scan.ts';
import { withScope } from '../../../src/workers/pool/arena.ts';
import { times } from '../../fixtures/random.ts';
import { taskContext } from '../../fixtures/worker.ts';

const { arena, kernels } = taskContext();
const dialect = { separator: 0x2c, quote: 0x22, backslashes: false, padded: false };

const made = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 9 });
const cell = fc.oneof(
  { weight: 60, arbitrary: made('a', '1', ' ', 'é', 'long text') },
  {
    weight: 60,
    arbitrary: made('a', ',', '""', '\n', '\r\n', '\r', ' ').map((text) => `"${text}"`),
  },
  { weight: 1, arbitrary: made('a', '"', ' ') },
);
const record = fc.tuple(
  fc.array(cell, { minLength: 1, maxLength: 6 }),
  fc.constantFrom('\n', '\r\n', '\r'),
);
const texts = fc
  .array(record, { minLength: 10, maxLength: 60 })
  .map((records) => records.map(([cells, end]) => cells.join() + end).join(''));

const summary = (records) => ({
  cells: times(records.count, (index) => cellsOf(records, index)),
  offsets: [...records.offsets.subarray(0, records.count + 1)],
  lines: [...records.lines.subarray(0, records.count + 1)],
  strayQuotes: records.strayQuotes,
  fault: records.fault,
});

test('the scanning kernel agrees with the general reader, wherever it hands over', () => {
  let byKernel = 0;
  let all = 0;
  const rooms = fc.record({
    records: fc.constantFrom(3, 500),
    cells: fc.constantFrom(40, 5000, 5000),
  });
  fc.assert(
    fc.property(texts, rooms, (text, room) =>
      withScope(arena, (scope) => {
        const general = summary(splitRecords(Buffer.from(text), dialect, Infinity));
        const bytes = scope.buffer(Buffer.byteLength(text));
        bytes.write(text);

        const passed = passRecords(scope, kernels, bytes, dialect, room.records);
        expect(passed.records).toBeLessThanOrEqual(room.records);
        expect(passed.end).toBe(general.offsets[passed.records]);
        expect(passed.lines).toBe(general.lines[passed.records]);

        const begun = splitStrictRecords(scope, kernels, bytes, dialect, room);
        byKernel += begun.count;
        all += general.cells.length;
        expect(summary(splitRest(begun, dialect, Infinity))).toEqual(general);
      }),
    ),
    { seed: 11, numRuns: 1000 },
  );
  expect(byKernel / all).toBeGreaterThan(0.25);
});
