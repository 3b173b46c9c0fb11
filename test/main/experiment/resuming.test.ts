import { afterAll, describe, expect, test } from 'vitest';
import { prepareRun } from '../../../src/main/experiment/prepare.ts';
import { SavedWork } from '../../../src/main/experiment/saved-work.ts';
import { runSearch } from '../../../src/main/experiment/search.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { tableOf } from '../../fixtures/memory-run.ts';
import { fixed, labelled, numeric } from './synthetic-runs.ts';

const scheduler = new Scheduler({ installation: findInstallation(), threads: 2 });
afterAll(() => scheduler.close());

class PowerCut extends Error {}

/** What a project would hold. It takes so many results, and then the power goes. */
class Disk {
  trials = [];
  models = [];
  selection = null;
  slots = new Map();
  writesLeft = Infinity;
  writes = 0;

  write(change: () => unknown) {
    if (this.writesLeft-- <= 0) throw new PowerCut();
    this.writes++;
    return change();
  }

  recorder = {
    addTrials: (added) => this.write(() => this.trials.push(...added)),
    addModel: async (model) =>
      this.write(() => this.models.push({ ...model, id: this.models.length + 1 })),
    showSelection: (curve) => this.write(() => (this.selection = curve)),
    warn: () => undefined,
  };

  store = {
    secondsFor: () => 0,
    save: (slot, label, arrays) => this.writesLeft >= 0 && this.slots.set(slot, { label, arrays }),
    load: (slot, label, lengths) => {
      const found = this.slots.get(slot);
      if (found?.label !== label) return null;
      expect(found.arrays.map(({ length }) => length)).toEqual(lengths);
      return found.arrays;
    },
  };

  outcome() {
    const trials = this.trials.map(({ search, params, validation }) =>
      JSON.stringify([search, params, validation]),
    );
    const models = this.models.map(({ name, blob, train, validation, test: tested }) => [
      name,
      { blob, train, validation, tested },
    ]);
    return { trials: trials.sort(), models: Object.fromEntries(models), selection: this.selection };
  }
}

/** Gives the number of fits that it made. */
function sit(disk: Disk, data, experiment: object, keepsCheckpoints: boolean): Promise<number> {
  return scheduler.runJob('train', 'Training', async (job) => {
    const prepared = await prepareRun(
      job,
      tableOf(data),
      resolveExperiment({ target: 'y', ...experiment }),
    );
    let fits = 0;
    const add = job.add.bind(job);
    job.add = (spec) => {
      if (spec.task === 'fitFold' || spec.task === 'fitModel') fits++;
      return add(spec);
    };
    const saved = new SavedWork(keepsCheckpoints ? disk.store : null, {
      ...disk,
      trials: [...disk.trials],
      models: [...disk.models],
    });
    await runSearch(job, prepared, disk.recorder, saved);
    return fits;
  });
}

const guided = {
  learner: 'tree',
  method: 'bayes',
  trials: 11,
  ranges: { maxDepth: { min: 1, max: 9 }, minInstancesPerNode: { min: 1, max: 20 } },
};
const EXPERIMENTS = {
  'paths, bags and a Bayesian search': [
    labelled(150, ['a', 'b']),
    {
      recipe: [{ step: 'targetEncode' }],
      split: { folds: 2, repeats: 2 },
      learners: [
        fixed('logistic', { regParam: [1, 0.1, 0.001] }),
        fixed('gbt', { maxIter: [3, 9], maxDepth: [1, 2] }, { bag: true }),
        guided,
      ],
      stack: [{}, { method: 'sameRows', learner: 'logistic' }],
    },
  ],
  'chosen inputs': [
    numeric(150),
    {
      selection: { patience: 1 },
      split: { folds: 2 },
      learners: [fixed('linear'), fixed('tree', { maxDepth: [2, 4] })],
    },
  ],
  'no folds': [
    numeric(150),
    {
      split: { folds: 0 },
      learners: [fixed('linear'), fixed('tree')],
      stack: { method: 'heldBack' },
    },
  ],
};

describe.each([true, false])('with checkpoints %s', (keepsCheckpoints) => {
  test.each(Object.entries(EXPERIMENTS))(
    'a run of %s that is cut after any result ends as an unbroken one',
    async (_, [data, experiment]) => {
      const unbroken = new Disk();
      await sit(unbroken, data, experiment, keepsCheckpoints);
      for (let writes = 0; writes < unbroken.writes; writes++) {
        const disk = Object.assign(new Disk(), { writesLeft: writes });
        await expect(sit(disk, data, experiment, keepsCheckpoints)).rejects.toBeInstanceOf(
          PowerCut,
        );
        disk.writesLeft = Infinity;
        await sit(disk, data, experiment, keepsCheckpoints);
        expect(disk.outcome(), `after ${writes} results`).toEqual(unbroken.outcome());
      }
    },
  );
});

test('with checkpoints, no finished fit is made again', async () => {
  const data = numeric(150);
  const experiment = {
    split: { folds: 3 },
    learners: [fixed('linear'), fixed('tree', { minInstancesPerNode: [1, 5] })],
  };
  for (let writes = 0; writes < 6; writes++) {
    const disk = Object.assign(new Disk(), { writesLeft: writes });
    await expect(sit(disk, data, experiment, true)).rejects.toBeInstanceOf(PowerCut);
    // Three settings on three folds, and two final fits.
    const left = 3 * (3 - disk.trials.length) + 2 - disk.models.length;
    disk.writesLeft = Infinity;
    expect(await sit(disk, data, experiment, true), `after ${writes} results`).toBe(left);
  }
});
