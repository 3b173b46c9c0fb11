// Times Cairn from columns in memory, through the tasks that a run uses.
import { once } from 'node:events';
import { openSync, readSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { approachOf, Fits } from '../../src/main/experiment/fits.ts';
import { fitOnFolds } from '../../src/main/experiment/fittings.ts';
import type { PreparedRun } from '../../src/main/experiment/prepare.ts';
import type { NewModel } from '../../src/main/experiment/recorder.ts';
import { runSearch } from '../../src/main/experiment/search.ts';
import { share } from '../../src/main/recipe/run-step.ts';
import type { Job } from '../../src/main/scheduler/job.ts';
import { resolveExperiment } from '../../src/shared/experiment.ts';
import { settingsOf } from '../../src/shared/search.ts';
import type { FinishedModel } from '../../src/workers/evaluate/fitting.ts';
import { sharedArray, type Frame, type FrameColumn } from '../../src/workers/frame/frame.ts';
import { NUMBERS } from '../../src/workers/frame/goal.ts';
import { TEST } from '../../src/workers/frame/parts.ts';
import { measureCairn } from '../cairn-process.ts';
import type { ModelOrder } from './contests.ts';
import type { PredictingShare } from './predicting.ts';

const { table, isBinary, threads, timed, ...order } = JSON.parse(process.argv[2]) as ModelOrder;
const { rows, trainRows } = table;
const task = isBinary ? 'classification' : 'regression';
const experiment = resolveExperiment({ ...order.experiment, target: 'y', task });
const metric = isBinary ? 'logloss' : 'rmse';

function loadFrame(): Frame {
  const file = openSync(table.path, 'r');
  const inputs = Array.from({ length: table.features + 1 }, (_, index): FrameColumn => {
    const values = sharedArray(Float32Array, rows);
    readSync(file, values, 0, values.byteLength, index * values.byteLength);
    if (!table.categorical.includes(index)) return { name: `x${index}`, values, categories: null };
    const labels = [...Array(values.reduce((a, b) => Math.max(a, b)) + 1).keys()].map(String);
    return { name: `x${index}`, values, categories: share(Buffer.from(JSON.stringify(labels))) };
  });
  const { values } = inputs.pop()!;
  const median = values.toSorted()[rows >> 1];
  const target = sharedArray(Float64Array, rows);
  target.set(isBinary ? values.map((value) => Number(value > median)) : values);
  const goal = isBinary ? { ...NUMBERS, classes: ['0', '1'] } : NUMBERS;
  const parts = sharedArray(Uint8Array, rows).fill(TEST, trainRows);
  return { inputs, target, taught: target, goal, classWeights: null, parts };
}

async function prepare(job: Job, frame: Frame): Promise<PreparedRun> {
  const dealing = { by: 'random', target: frame.target, classes: 0, key: null } as const;
  const input = { dealing, parts: frame.parts, split: experiment.split, seed: 1 };
  const folds = await job.add({ task: 'dealFolds', input, label: '', family: 'data', work: 0 });
  const counts = { train: trainRows, test: rows - trainRows };
  const fitted = await fitOnFolds(job, frame, folds, counts, experiment);
  return { ...fitted, experiment, dealing, rows: { imported: rows, prepared: rows, ...counts } };
}

/** Its seconds include the binning, but not the scoring. */
async function fitOnce(job: Job, run: PreparedRun): Promise<FinishedModel> {
  const fits = new Fits(job, run);
  const method = approachOf(experiment.learners[0]);
  const [setting] = settingsOf(experiment.learners[0], 0);
  const startedAt = job.seconds;
  const lease = fits.lease(method, setting, run.fittings.final);
  await lease?.binned();
  const binning = job.seconds - startedAt;
  const model = await fits.fitModel(method, setting, []);
  lease?.release();
  return { ...model, seconds: binning + model.seconds };
}

/** Gives the seconds that it took, once the threads had started. */
async function predictAll({ inputs }: Frame, blob: Uint8Array): Promise<number> {
  const into = sharedArray(Float64Array, trainRows);
  const workers = Array.from({ length: threads }, (_, index) => {
    const [first, end] = [index, index + 1].map((at) => Math.floor((trainRows * at) / threads));
    const workerData: PredictingShare = { blob, inputs, first, end, into };
    return new Worker(new URL('./predicting.ts', import.meta.url), { workerData });
  });
  const hearAll = (): Promise<unknown> =>
    Promise.all(workers.map((worker) => once(worker, 'message')));
  await hearAll();
  const startedAt = performance.now();
  for (const worker of workers) worker.postMessage('go');
  await hearAll();
  return (performance.now() - startedAt) / 1000;
}

const frame = loadFrame();
await measureCairn(threads, async (job) => {
  const startedAt = job.seconds;
  const run = await prepare(job, frame);
  if (timed === 'run') {
    const models: NewModel[] = [];
    const ignore = (): void => undefined;
    await runSearch(job, run, {
      addModel: (model) => Promise.resolve(models.push(model)),
      addTrials: ignore,
      showSelection: ignore,
      warn: console.error,
    });
    return { seconds: job.seconds - startedAt, score: models.at(-1)!.test![metric]! };
  }
  for (let left = order.warmUps ?? 0; left > 0; left--) await fitOnce(job, run);
  const { seconds, test, blob } = await fitOnce(job, run);
  return {
    seconds: timed === 'fit' ? seconds : await predictAll(frame, blob),
    score: test![metric]!,
  };
});
