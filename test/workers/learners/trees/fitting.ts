import { expect } from 'vitest';
import { expandGrid } from '../../../../src/shared/learners/grid.ts';
import { allocateMatrix, fillMatrix } from '../../../../src/workers/bins/matrix.ts';
import { rowRange } from '../../../../src/workers/frame/feature.ts';
import { implementations } from '../../../../src/workers/learners/registry.ts';
import { randomStream, times } from '../../../fixtures/random.ts';
import { binAll, labels, numbers, taskContext } from '../../../fixtures/worker.ts';

const context = taskContext();

export const near = (values: number[], digits = 6) =>
  values.map((value) => expect.closeTo(value, digits));

/** The table may have `classes`, `classWeights` and the `rows` to learn from. */
export function fit(name: string, grid, table, maxBins = 32) {
  const { features, target, classes = 0, classWeights = null } = table;
  const learner = implementations[name];
  const { matrix, binnings } = binAll(context, features, target.length, maxBins);
  const lists = Object.entries(grid).map(([key, values]) => [key, [values].flat()]);
  const settings = expandGrid(name, Object.fromEntries(lists));
  const training = {
    input: matrix,
    target: Float64Array.from(target),
    rows: table.rows ?? rowRange(0, target.length),
    seed: 3,
    classes,
    classWeights: classWeights && Float64Array.from(classWeights),
  };
  const fits = learner.fit(training, settings, context);
  const predict = (input, count: number) => {
    const all: number[][] = [];
    learner.predict(
      input,
      rowRange(0, count),
      fits,
      context,
      (i, values) => (all[i] = [...values]),
    );
    return all;
  };
  const predictNew = (columns, count: number) => {
    const input = allocateMatrix(context.arena, binnings, count);
    fillMatrix(input, columns, binnings, { first: 0, count }, context);
    return predict(input, count)[0];
  };
  const fitted = fits[0] instanceof Error ? [] : predict(matrix, target.length);
  const details = fitted.map((_, index) => learner.describe(fits[index]));
  return { matrix, binnings, settings, fits, fitted, details, predictNew };
}

/** Synthetic: two numbers, one with gaps, and four categories with gaps; all bear on the target. */
export function smallTable(seed: number, rows: number, classes = 0) {
  const random = randomStream(seed);
  const whole = times(rows, random);
  const gappy = times(rows, () => (random() < 0.15 ? NaN : random()));
  const kind = times(rows, () => ['a', 'b', 'c', 'd', null][Math.floor(random() * 5)]);
  const signal = whole.map((x, row) => {
    const step = Number.isNaN(gappy[row]) ? 0.8 : gappy[row] ** 2;
    return (x + step + ({ a: 1, c: 0.6 }[kind[row]] ?? 0) + random()) / 4;
  });
  return {
    cells: [whole, gappy, kind],
    features: [numbers('whole', whole), numbers('gappy', gappy), labels('kind', kind)],
    target: signal.map((value) => (classes ? Math.floor(value * classes) : value * 20)),
    classes,
  };
}
