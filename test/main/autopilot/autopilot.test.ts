import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Run } from '../../../src/shared/results.ts';
import { csv } from '../../e2e/tables.ts';
import type { Columns } from '../../fixtures/memory-run.ts';
import { times } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { labelled, numeric } from '../experiment/synthetic-runs.ts';

const LONG = 3600;

async function open(columns: Columns): Promise<Bench> {
  const bench = new Bench();
  const cells = Object.values(columns);
  const text = csv(Object.keys(columns), cells[0].length, (row) => cells.map((all) => all[row]));
  await bench.ask('files.open', { paths: [bench.file('t.csv', text)] });
  return bench;
}

/** Stops it when `isEnough` says so, so that what is tested does not depend on the machine's speed. */
function fly(bench: Bench, change: object, isEnough: (run: Run) => boolean = () => false) {
  const stop = bench.workbench.listen((event) => {
    if (event.type === 'run' && isEnough(event.run)) void bench.ask('autopilot.finish', {});
  });
  const experiment = { data: { main: { dataset: 't' } }, target: 'y', autopilot: {}, budget: LONG };
  return bench.ask('experiment.run', { experiment: { ...experiment, ...change } }).finally(stop);
}

const outcomeOf = ({ models, trials }: Run) => ({
  models: models.map(({ learner, search, params, train, validation, test: tested, members }) => {
    return {
      learner,
      search,
      params,
      train,
      validation,
      tested,
      weights: members.map(({ weight }) => weight),
    };
  }),
  trials: trials
    .map(({ search, params, validation }) => JSON.stringify([search, params, validation]))
    .sort(),
});

async function predictions(bench: Bench, { models }: Run): Promise<string> {
  const paths = [join(bench.home, 't.csv')];
  await bench.ask('prediction.run', { paths, model: models[0].name, keep: [] });
  await bench.ask('prediction.save', { path: join(bench.home, 'out.csv') });
  return readFileSync(join(bench.home, 'out.csv'), 'utf8');
}

async function expectSameAgain(bench: Bench, run: Run): Promise<void> {
  const experiment = JSON.parse(JSON.stringify(run.experiment));
  expect(Object.keys(experiment)).not.toContain('autopilot');
  const again = await bench.ask('experiment.run', { experiment });
  expect(again.autopilot).toBeNull();
  expect(outcomeOf(again)).toEqual(outcomeOf(run));
  expect(await predictions(bench, again)).toBe(await predictions(bench, run));
}

test('it prepares, fits a portfolio, searches and blends, as an experiment that does the same again', async () => {
  const rows = 300;
  const data = numeric(rows);
  const day = times(rows, (row) => new Date(Date.UTC(2020, 0, row + 1)));
  const bench = await open({
    ...data,
    label: times(rows, (row) => `row ${row}`),
    day: day.map((date) => date.toISOString().slice(0, 10)),
    y: data.y.map((y, row) => y + (day[row].getUTCDay() === 0 ? 8 : 0)),
  });
  const isSearching = ({ experiment, trials }: Run) =>
    trials.filter(({ search }) => experiment.learners[search].method === 'bayes').length >= 3;
  const change = { split: { folds: 2 }, autopilot: { validation: 'given' } };
  const run = await fly(bench, change, isSearching);

  expect(run.status).toBe('finished');
  expect(run.warnings).toEqual([]);
  expect(run.experiment.ignore).toEqual(['label']);
  expect(run.experiment.recipe).toMatchObject([{ step: 'dateParts', parts: ['day', 'weekday'] }]);
  expect(run.experiment.learners.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'baseline',
      'gbt',
      'linear',
      'extra-trees',
      'mlp',
      'forest',
      'gbt-search',
    ]),
  );
  expect(run.experiment.stack.map(({ name }) => name)).toEqual(['blend', 'stack']);
  expect(run.models.at(-1)!.name).toBe('baseline');
  // The noise alone gives 0.29, and Sundays would add 2.8 to a model that did not know of them.
  expect(run.models[0].test!.rmse).toBeLessThan(0.9);
  await expectSameAgain(bench, run);
});

test.each([
  ['one share of the rows, in a bag', { validation: 0.2 }, true],
  ['later rows, with no bag', { by: 'time', column: 'c', folds: 2 }, undefined],
])('classes validated on %s are the same again', async (_, split, bag) => {
  const bench = await open(labelled(400, ['low', 'middle', 'high']));
  const change = { split, autopilot: { validation: 'given' } };
  const run = await fly(bench, change, ({ models }) => models.length >= 4);
  expect(run.experiment.learners[2]).toMatchObject({ name: 'gbt' });
  expect(run.experiment.learners[2].bag).toBe(bag);
  expect(run.models[0].test!.accuracy).toBeGreaterThan(0.8);
  await expectSameAgain(bench, run);
});

test('a budget that is spent before it starts still gives a baseline and a model, cut short', async () => {
  const bench = await open(numeric(2000));
  const run = await fly(bench, { budget: 1e-6 });
  expect(run.models.map(({ name }) => name)).toEqual(['gbt-quick', 'baseline']);
  expect(run.experiment.learners[1].grid!.maxIter).toEqual([1]);
  expect(run.autopilot!.decisions).toContain('There was no time for gbt.');
  await expectSameAgain(bench, run);
});

test('six rows are enough', async () => {
  const bench = await open({ x: [1, 2, 3, 4, 5, 6], y: [2, 4, 6, 8, 10, 12] });
  const run = await fly(bench, {}, ({ models }) => models.length >= 7);
  expect(run.experiment.split.folds).toBe(2);
  expect(run.models[0].validation!.rmse).toBeLessThan(1);
});

test('after a cancel it is resumed with the models that it had, and goes on to blend them', async () => {
  const bench = await open(numeric(300));
  const stop = bench.workbench.listen((event) => {
    if (event.type === 'run' && event.run.models.length >= 3) void bench.ask('job.cancel', {});
  });
  await expect(
    fly(bench, { split: { folds: 2 }, autopilot: { validation: 'given' } }),
  ).rejects.toThrow('Cancelled');
  stop();
  const [cut] = (await bench.ask('app.state', {})).project!.runs;

  bench.workbench.listen((event) => {
    const isEnough = event.type === 'run' && event.run.models.length >= cut.models.length + 2;
    if (isEnough) void bench.ask('autopilot.finish', {});
  });
  const run = await bench.ask('run.resume', {});
  expect(run).toMatchObject({ id: cut.id, status: 'finished' });
  expect(run.models).toEqual(expect.arrayContaining(cut.models));
  expect(run.trials.slice(0, cut.trials.length)).toEqual(cut.trials);
  expect(run.experiment.stack).toHaveLength(2);
  await expectSameAgain(bench, run);
});
