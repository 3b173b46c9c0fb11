import { afterAll, expect, test } from 'vitest';
import { findInstallation } from '../../../../src/main/installation.ts';
import { Scheduler } from '../../../../src/main/scheduler/scheduler.ts';
import { runOn, tableOf } from '../../../fixtures/memory-run.ts';
import { times } from '../../../fixtures/random.ts';
import { fit, smallTable } from './fitting.ts';

const DEPTHS = { maxDepth: [12, 2] };
const ROUNDS = { maxIter: [9, 1, 4] };

test.each([
  ['tree', 0, { maxDepth: [0, 2, 9] }],
  ['tree', 4, { ...DEPTHS, impurity: 'entropy', smoothing: 1 }],
  ['forest', 0, { numTrees: [1, 7, 3], ...DEPTHS, subsamplingRate: 0.8 }],
  ['forest', 2, { numTrees: [5, 1], ...DEPTHS }],
  ['forest', 3, { numTrees: [2, 5], ...DEPTHS, extraTrees: true, bootstrap: false }],
  ['gbt', 0, { ...ROUNDS, subsamplingRate: 0.7, featureSubsetStrategy: 'sqrt' }],
  ['gbt', 0, { ...ROUNDS, lossType: 'huber', numLeaves: 9 }],
  ['gbt', 2, { ...ROUNDS, stepSize: 0.2 }],
  ['gbt', 3, { ...ROUNDS, colsampleByTree: 0.7, subsamplingRate: 0.5 }],
  ['gbt', 2, { maxIter: [2, 90, 1], patience: 4, learningRate: 0.3 }],
])('a shared run of %s with %i classes is exactly a fit of each of %j', (name, classes, grid) => {
  const table = smallTable(2, 2000, classes);
  const { fitted, details, settings } = fit(name, grid, table);
  const alone = settings.map((setting) => fit(name, setting, table));
  expect(fitted.map(String)).toEqual(alone.map((each) => String(each.fitted[0])));
  expect(details).toEqual(alone.map((each) => each.details[0]));
  expect(new Set(fitted.map(String)).size).toBe(settings.length);
});

const installation = findInstallation();
const schedulers = [1, 5].map((threads) => new Scheduler({ installation, threads }));
afterAll(() => Promise.all(schedulers.map((scheduler) => scheduler.close())));

test.each([
  ['forest', 2, { numTrees: 6, maxDepth: 14 }],
  ['forest', 5, { numTrees: 4, maxDepth: 10, extraTrees: true }],
  ['gbt', 2, { maxIter: 12, numLeaves: 20, maxDepth: 9, subsamplingRate: 0.8, patience: 5 }],
  ['gbt', 3, { maxIter: 4, maxDepth: 8, categorySmoothing: 3 }],
  ['gbt', 0, { maxIter: 6, lossType: 'huber' }],
])('%s with %i classes and %j is the same on 1 and 5 threads', async (learner, classes, grid) => {
  const { cells, target } = smallTable(3, 30_000, classes);
  const table = tableOf(
    {
      whole: cells[0],
      gappy: cells[1],
      kind: cells[2],
      many: times(30_000, (row) => `m${row % 5000}`),
      y: classes ? target.map((code) => `class ${code}`) : target,
    },
    30_000,
  );
  const blobs = [];
  for (const scheduler of schedulers) {
    const experiment = { target: 'y', split: { folds: 0 }, learners: [{ learner, grid }] };
    const { models } = await runOn(scheduler, table, experiment);
    blobs.push(Buffer.from(models[0].blob));
  }
  expect(blobs[0].equals(blobs[1])).toBe(true);
});
