import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SUM_SCALE, widthFor } from '../../../src/shared/column-statistics.ts';
import { withScope } from '../../../src/workers/pool/arena.ts';
import { measureNumbers } from '../../../src/workers/table/measures.ts';
import { describeNumbers } from '../../../src/workers/table/statistics.ts';
import { times } from '../../fixtures/random.ts';
import { taskContext } from '../../fixtures/worker.ts';

const { arena, kernels } = taskContext();

test('the kernels’ statistics are those of a plain loop', () => {
  const value = fc.oneof(
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: -9999, max: 9999 }).map((eighths) => eighths / 8),
    fc.constantFrom(NaN, Infinity, -Infinity),
  );
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 40 }), (values) => {
      const { present, spread } = withScope(arena, (scope) =>
        describeNumbers(measureNumbers(scope, kernels, Float64Array.from(values))),
      );
      const finite = values.filter(Number.isFinite);
      expect(present).toBe(values.filter((each) => !Number.isNaN(each)).length);
      if (finite.length === 0) return void expect(spread).toBeUndefined();
      const [min, max] = [Math.min(...finite), Math.max(...finite)];
      const bar = (each: number) =>
        Math.floor(each / widthFor(min, max)) - Math.floor(min / widthFor(min, max));
      expect(spread).toEqual({
        finite: finite.length,
        min,
        max,
        scaledSum: finite.reduce((sum, each) => sum + each, 0) * SUM_SCALE,
        whole: finite.every(Number.isInteger),
        counts: times(bar(max) + 1, (index) => finite.filter((each) => bar(each) === index).length),
      });
    }),
    { seed: 2, numRuns: 500 },
  );
});
