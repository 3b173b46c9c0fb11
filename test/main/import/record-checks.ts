import fc from 'fast-check';
import { expect } from 'vitest';
import { previewFiles } from '../../../src/main/import/preview.ts';
import { InputError } from '../../../src/shared/errors.ts';
import type { TextFormat } from '../../../src/shared/import-options.ts';
import type { Harness } from './harness.ts';

export const chunkSizes = fc.record({
  bytes: fc.integer({ min: 1, max: 300 }),
  records: fc.integer({ min: 1, max: 6 }),
});

export const lineEnds = fc.constantFrom('\n', '\r\n', '\r');

export const doubles = fc
  .oneof(
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
    fc.integer().map((whole) => whole / 1000),
  )
  .map((value) => value + 0);

export const words = fc
  .array(fc.constantFrom(...'aé😎 ,\t"\'\n\r\\%{}[]:?'), { maxLength: 6 })
  .map((middle) => `w${middle.join('')}z`);

export function preview(harness: Harness, content: string) {
  const file = harness.write(content);
  return harness.scheduler.runJob('import', 'Preview', (job) => previewFiles(job, [file], {}));
}

/** A few bytes of each sample are replaced, added or removed, and its end may be lost. */
export async function checkMutations(harness: Harness, format: TextFormat, samples: string[]) {
  const edits = fc.array(
    fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]"\',:\\%#@?-.e09 \n\r\té')),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    edits,
    fc.nat(4),
    async (sample, changes, ending) => {
      let text = sample;
      for (const [place, removed, added] of changes) {
        const at = place % text.length;
        text = text.slice(0, at) + added + text.slice(at + removed);
      }
      if (ending === 0) text = text.slice(0, changes[0][0] % text.length);
      await harness.load(text, { format }).then(
        ({ cells, rows }) => expect(cells).toHaveLength(rows),
        (error) => expect(error).toBeInstanceOf(InputError),
      );
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 60 });
}
