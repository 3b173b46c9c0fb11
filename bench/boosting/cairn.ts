// Times Cairn from columns in memory to a fitted model, through the tasks that a run uses.
import { openSync, readSync } from 'node:fs';
import { Fits } from '../../src/main/experiment/fits.ts';
import { resolveExperiment } from '../../src/shared/experiment.ts';
import { expandGrid } from '../../src/shared/learners/grid.ts';
import { sharedArray } from '../../src/workers/frame/frame.ts';
import { NUMBERS } from '../../src/workers/frame/goal.ts';
import { TEST } from '../../src/workers/frame/parts.ts';
import { measureCairn } from '../cairn-process.ts';
import type { BoostingOrder } from './contest.ts';

const order = JSON.parse(process.argv[2]) as BoostingOrder;
const { rows, trainRows, threads } = order;

const file = openSync(order.path, 'r');
const inputs = Array.from({ length: order.features + 1 }, (_, index) => {
  const values = sharedArray(Float32Array, rows);
  readSync(file, values, 0, values.byteLength, index * values.byteLength);
  return { name: `x${index}`, values, categories: null };
});
const target = sharedArray(Float64Array, rows);
target.set(inputs.pop()!.values);
const parts = sharedArray(Uint8Array, rows).fill(TEST, trainRows);
const frame = { inputs, target, taught: target, goal: NUMBERS, classWeights: null, parts };
const final = { fold: null, recipe: [], dropped: null };
const method = { learner: 'gbt', bands: null } as const;

const [setting] = expandGrid('gbt', {
  maxIter: [order.trees],
  maxDepth: [order.depth],
  learningRate: [order.rate],
  maxBins: [order.bins],
  minInstancesPerNode: [order.leafRows],
});
await measureCairn(threads, async (job) => {
  const fits = new Fits(job, {
    experiment: resolveExperiment({ target: 'y' }),
    frame,
    dealing: { by: 'random', target, classes: 0, key: null },
    fittings: { final, folds: [] },
    rows: { imported: rows, prepared: rows, train: trainRows, test: rows - trainRows },
    warnings: [],
  });
  const startedAt = job.seconds;
  const binned = await fits.order(method, fits.lease(method, setting, final), final);
  const binningSeconds = job.seconds - startedAt;
  const model = await job.add({
    task: 'fitModel',
    input: { ...binned, setting, folds: [], outOfFold: [] },
    ...fits.traits(method, [setting], final),
  });
  return { seconds: binningSeconds + model.seconds, score: model.test!.rmse! };
});
