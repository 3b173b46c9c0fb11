import { expect, test, vi } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { TaskGraph } from '../../../src/main/scheduler/task-graph.ts';
import { runOn, tableOf } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';

const random = randomStream(4);
const x = times(3000, random);
const count = times(3000, () => Math.round(600 * random() - 300));
const kind = times(3000, () => `kind ${Math.floor(random() * 9)}`);
const y = x.map((value, row) => 5 * value + count[row] / 100 + (kind[row] < 'kind 4') + random());
const table = tableOf({ x, count, kind, y });

// A fitted step gives each fold a matrix of its own.
const experiment = {
  target: 'y',
  recipe: [{ step: 'standardise' }],
  split: { folds: 3 },
  learners: [
    { learner: 'forest', grid: { numTrees: [2, 4], maxDepth: [3, 5] } },
    { learner: 'gbt', grid: { maxIter: [3, 6], maxDepth: [2, 4] } },
    { learner: 'linear', grid: { regParam: [0.01, 1] } },
  ],
  stack: [{ best: 2 }, { method: 'heldBack', members: ['linear', 'gbt'] }],
};

async function runWith(threads: number, memoryBudget: number) {
  const add = vi.spyOn(TaskGraph.prototype, 'add');
  const scheduler = new Scheduler({
    installation: findInstallation(),
    threads,
    memoryBudget,
  });
  try {
    const { trials, models } = await runOn(scheduler, table, experiment);
    const changes = add.mock.calls.map(
      ([{ task }]) => ({ reserveBins: 1, freeBins: -1 })[task] ?? 0,
    );
    let held = 0;
    return {
      mostMatrices: Math.max(...changes.map((change) => (held += change))),
      scores: new Map(trials.map((trial) => [JSON.stringify(trial.params), trial.validation])),
      blobs: new Map(models.map(({ name, blob }) => [name, blob])),
    };
  } finally {
    add.mockRestore();
    await scheduler.close();
  }
}

test('short of memory, a run holds one matrix at a time and makes the same models', async () => {
  const roomy = await runWith(1, 2 ** 30);
  expect(roomy.mostMatrices).toBeGreaterThan(2);
  expect([roomy.scores.size, roomy.blobs.size]).toEqual([10, 5]);
  expect(await runWith(3, 1)).toEqual({ ...roomy, mostMatrices: 1 });
});
