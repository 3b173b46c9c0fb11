// Times Cairn from columns in memory to a fitted model, through the tasks that a run uses.
import { openSync, readSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { Fits } from '../../src/main/experiment/fits.ts';
import { findInstallation } from '../../src/main/installation.ts';
import { Scheduler } from '../../src/main/scheduler/scheduler.ts';
import { resolveExperiment } from '../../src/shared/experiment.ts';
import { expandGrid } from '../../src/shared/learners/grid.ts';
import { sharedArray } from '../../src/workers/frame/frame.ts';
import { TEST } from '../../src/workers/frame/parts.ts';
import type { Measurement } from '../contest.ts';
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
const frame = { inputs, target, parts: sharedArray(Uint8Array, rows).fill(TEST, trainRows) };

const [setting] = expandGrid('gbt', {
  maxIter: [order.trees],
  maxDepth: [order.depth],
  learningRate: [order.rate],
  maxBins: [order.bins],
  minInstancesPerNode: [order.leafRows],
});
const scheduler = new Scheduler({ installation: findInstallation(), threads });
const measurement = await scheduler.runJob(
  'train',
  'Benchmark',
  async (job): Promise<Measurement> => {
    // Starting the threads is left out, as importing the peers' libraries is. Nothing is warmed up.
    const nothing = { input: { chunks: [], columns: [] }, label: '', family: 'data', work: 0 };
    await Promise.all(
      Array.from({ length: threads }, () => job.add({ task: 'loadColumns', ...nothing })),
    );

    const fits = new Fits(job, {
      experiment: resolveExperiment({ target: 'y' }),
      frame,
      rows: { imported: rows, prepared: rows, train: trainRows, test: rows - trainRows },
      warnings: [],
    });
    const startedAt = job.seconds;
    const binned = await fits.order('gbt', fits.lease('gbt', setting, null));
    const binningSeconds = job.seconds - startedAt;
    const model = await job.add({
      task: 'fitModel',
      input: { ...binned, setting, outOfFold: null },
      ...fits.traits('gbt', [setting], null),
    });
    return {
      version: manifest.version,
      seconds: binningSeconds + model.seconds,
      peakBytes: process.resourceUsage().maxRSS * 1024,
      score: model.test!.rmse!,
    };
  },
);
await scheduler.close();
console.log(JSON.stringify(measurement));
