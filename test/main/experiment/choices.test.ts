import { describe, expect, test } from 'vitest';
import type { Job } from '../../../src/main/scheduler/job.ts';
import { pointsOf } from '../../fixtures/points.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { fixed, labelled, numeric, runner } from './synthetic-runs.ts';

/** On this job's clock, each fit of a fold takes one second, and nothing else takes any. */
function countingFits(job: Job): Job {
  const counting = {
    threads: job.threads,
    memoryBudget: job.memoryBudget,
    hold: (change) => job.hold(change),
    seconds: 0,
    expect: (work: number) => job.expect(work),
    add(spec) {
      if (spec.task === 'fitFold') counting.seconds++;
      return job.add(spec);
    },
  };
  return counting;
}

const [alone, run] = [runner(1, countingFits), runner(3)];

describe.each(['random', 'bayes'])('a %s search', (method) => {
  const ranges = { maxDepth: { min: 1, max: 8 }, minInstancesPerNode: { min: 1, max: 60 } };
  const search = { learner: 'tree', method, ranges, trials: 16 };

  test('tries the same different settings on any number of threads', async () => {
    const experiment = { learners: [search], split: { folds: 2 } };
    const [one, three] = [
      await alone(numeric(400), experiment),
      await run(numeric(400), experiment),
    ];
    const tried = ({ trials }) =>
      trials.map(({ params, validation }) => JSON.stringify([params, validation])).sort();
    expect(new Set(tried(one)).size).toBe(16);
    expect(tried(three)).toEqual(tried(one));
    expect(three.models[0].blob).toEqual(one.models[0].blob);
    const least = Math.min(...one.trials.map(({ validation }) => validation.rmse));
    expect(one.models[0].validation.rmse).toBe(least);
  });

  const triedWithin = async (learners: object[], budget?: number) => {
    const split = { validation: 0.3 };
    const { trials, warnings } = await alone(numeric(200), { learners, split, budget });
    const counts = learners.map((_, at) => trials.filter((trial) => trial.search === at).length);
    return { counts, warnings };
  };
  /** No two of its settings share a fit. */
  const long = { ...search, ranges: { minInfoGain: { min: 0, max: 1 } }, trials: 50 };

  test('stops at its own budget, and the next search goes on', async () => {
    const { counts, warnings } = await triedWithin([{ ...long, budget: 4.5 }, fixed('linear')]);
    expect(counts).toEqual([5, 1]);
    expect(warnings).toEqual(['The 4.5 seconds for tree ran out, with 45 settings not tried.']);
  });

  test('leaves the later searches their shares of the run’s budget', async () => {
    const { counts, warnings } = await triedWithin([long, long, long], 11.5);
    expect(counts).toEqual([4, 4, 4]);
    expect(warnings).toEqual(['The budget of 11.5 seconds ran out, with 138 settings not tried.']);
  });
});

describe('forward selection', () => {
  const learners = [fixed('linear')];
  const curveOf = ({ selection }) => selection.steps.map(({ name }) => name).slice(0, 2);

  test.each([
    ['numbers', numeric(600), learners],
    ['classes', labelled(600, ['x', 'y', 'z']), [fixed('tree')]],
  ])('of %s keeps what helps, and its models ask for no more', async (_, data, searches) => {
    const result = await run(data, { learners: searches, selection: { patience: 1 } });
    expect(curveOf(result)).toEqual(['a', 'b']);
    expect(result.selection).toMatchObject({ chosen: 2, steps: { length: 3 } });
    expect(result.models[0].inputs).toEqual(['b', 'a']);
  });

  test('stops at a threshold, or says that none was reached', async () => {
    const until = (threshold: number) =>
      run(numeric(600), { learners, metric: 'r2', selection: { threshold } });
    const modest = await until(0.6);
    expect(modest.selection).toMatchObject({ chosen: 1, steps: { length: 1 } });
    expect(modest.models[0].validation).toEqual(modest.selection.steps[0].validation);
    const hopeless = await until(0.999);
    expect(hopeless.selection).toMatchObject({ chosen: 2, steps: { length: 4 } });
    expect(hopeless.warnings).toEqual([expect.stringContaining('reached the R² of 0.999')]);
  });

  test('among 500 columns of noise has a curve at chance', async () => {
    const random = randomStream(4);
    const noise = Object.fromEntries(times(500, (at) => [`x${at}`, times(150, random)]));
    const selection = { patience: 10 };
    const { steps } = (await run({ ...noise, y: times(150, random) }, { learners, selection }))
      .selection;
    expect(steps.at(-1).train.r2).toBeGreaterThan(0.3);
    for (const { validation } of steps) expect(validation.r2).toBeLessThan(0.02);
  });
});

describe('a stack', () => {
  const learners = [fixed('linear'), fixed('tree', { maxDepth: 3 })];
  /** A learner that gives back the target of any row that it has seen. */
  const memoriser = { learner: 'tree', params: { maxDepth: 30, maxBins: 1000 } };

  test.each([
    ['outOfFold', {}],
    ['outOfFold', { validation: 0.5 }],
    ['outOfFold', { repeats: 2 }],
    ['heldBack', {}],
    ['heldBack', { validation: 0.5 }],
    ['sameRows', {}],
  ])('%s with %j is validated on rows that its learner did not see', async (method, split) => {
    const data = { ...numeric(400), y: times(400, randomStream(8)) };
    const stack = { method, share: 0.8, ...memoriser };
    const { models } = await run(data, { learners, stack, split });
    expect(models[2].validation.r2).toBeLessThan(-0.2);
  });

  test.each([
    ['outOfFold', { folds: 3 }],
    ['outOfFold', { validation: 0.5 }],
    ['heldBack', { folds: 3 }],
  ])('%s, forward in time with %j, learns nothing from later rows', async (method, split) => {
    const data = { ...numeric(400), when: times(400, Number) };
    const earlier = async (y: number[]) => {
      const experiment = {
        learners: [fixed('linear'), fixed('tree', { maxDepth: 1 })],
        stack: { method },
        split: { test: 0, by: 'time', column: 'when', ...split },
      };
      const points = pointsOf((await run({ ...data, y }, experiment)).models[2]);
      expect(points.part).toBe('validation');
      return points.predicted.slice(0, -40);
    };
    const changed = data.y.map((y, row) => (row < 360 ? y : y + 1));
    expect(await earlier(changed)).toEqual(await earlier(data.y));
  });

  test('on the same rows trusts the member that memorises, and is marked', async () => {
    const stack = ['outOfFold', 'sameRows'].map((method) => ({ method }));
    const members = [fixed('linear'), fixed('tree', memoriser.params)];
    const { model, warnings } = await run(numeric(300), { learners: members, stack });
    const weights = (name: string) => model(name).members.map(({ weight }) => weight);
    expect(weights('stack-same-rows')).toEqual([expect.closeTo(0, 3), expect.closeTo(1, 3)]);
    expect(weights('stack')[0]).toBeGreaterThan(0.1);
    expect(model('stack').validation.rmse).toBeLessThan(model('stack-same-rows').validation.rmse);
    expect(warnings).toEqual([expect.stringContaining('overfits')]);
  });

  test.each([
    ['numbers', numeric(500), 'rmse'],
    ['two classes', labelled(500, ['x', 'y']), 'logloss'],
    ['three classes', labelled(500, ['x', 'y', 'z']), 'logloss'],
  ])('of %s gives a useless member next to no weight', async (_, data, metric) => {
    const members = [fixed('forest'), fixed('tree', { maxDepth: 0 })];
    const stack = [{}, { learner: 'greedy' }];
    const { model } = await run(data, { learners: members, stack });
    for (const name of ['stack', 'greedy']) {
      expect(model(name).members[0].weight).toBeGreaterThan(0.9);
      expect(model(name).validation[metric]).toBeLessThan(
        model('forest').validation[metric] * 1.02,
      );
    }
  });

  test('takes the named members, or the best, and says when it cannot be made', async () => {
    const searches = [...learners, fixed('tree', { maxDepth: 0 }, { name: 'mean' })];
    const stack = [{ best: 2 }, { name: 'named', members: ['tree', 'mean'] }];
    const { model, models } = await run(numeric(200), { learners: searches, stack });
    const namesIn = (name: string) => model(name).members.map(({ id }) => models[id - 1].name);
    expect(['stack', 'named'].map(namesIn)).toEqual([
      ['linear', 'tree'],
      ['tree', 'mean'],
    ]);
    const lone = await run(numeric(50), { learners: [learners[0]], stack: { learner: 'forest' } });
    expect(lone.warnings).toEqual(['There is no stack, as there are not two models for it.']);
  });
});

test.each([
  ['numbers', numeric, [fixed('linear'), fixed('gbt', {}, { bands: {} })]],
  [
    'classes',
    (rows, seed) => labelled(rows, ['x', 'y', 'z'], seed),
    [fixed('bayes'), fixed('gbt')],
  ],
])('for %s, test rows change no search, selection or stack', async (_, make, searches) => {
  const experiment = {
    learners: [...searches, { learner: 'tree', method: 'bayes', trials: 11 }],
    split: { testData: 'other', folds: 2 },
    selection: { learner: 'tree', patience: 1 },
    recipe: [{ step: 'targetEncode' }],
    stack: [{}, { learner: 'greedy' }, { method: 'heldBack' }, { method: 'sameRows' }],
  };
  const learned = async (test) => {
    const { models, selection } = await run(make(200, 1), experiment, test);
    expect(models).toHaveLength(7);
    const byName = models.map(({ name, blob, validation }) => [name, { blob, validation }]);
    return { selection, ...Object.fromEntries(byName) };
  };
  const odd = { ...make(90, 3), a: times(90, (row) => row * 1e3), k: times(90, String) };
  expect(await learned(odd)).toEqual(await learned(make(30, 2)));
});
