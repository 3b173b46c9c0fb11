import { expect, test } from 'vitest';
import { csv } from '../../e2e/tables.ts';
import type { Columns } from '../../fixtures/memory-run.ts';
import { pointsIn } from '../../fixtures/points.ts';
import { times } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { fixed, labelled, numeric } from './synthetic-runs.ts';

function write(bench: Bench, name: string, columns: Columns): string {
  const cells = Object.values(columns);
  const text = csv(Object.keys(columns), cells[0].length, (row) => cells.map((all) => all[row]));
  return bench.file(name, text);
}

/** Trains, closes the project, and gives each model's predictions of the test rows from a new one. */
async function trainAndReopen(
  main: Columns,
  other: Columns,
  given: object,
  lacking: string[] = [],
) {
  const first = new Bench();
  await first.ask('files.open', { paths: [write(first, 'main.csv', main)] });
  const { path } = (await first.ask('app.state', {})).project!;
  const data = { main: { dataset: 'main' }, other: { files: [write(first, 'other.csv', other)] } };
  const experiment = { data, target: 'y', split: { testData: 'other', folds: 3 }, ...given };
  const run = await first.ask('experiment.run', { experiment });
  await first.workbench.close();
  const stored = pointsIn(path, run.models);

  const second = new Bench(first.home);
  await second.ask('files.open', { paths: [path] });
  const kept = Object.entries(other).filter(([name]) => !['y', ...lacking].includes(name));
  const paths = [write(second, 'new.csv', Object.fromEntries(kept))];
  const predicted = [];
  for (const [place, model] of run.models.entries()) {
    const prediction = await second.ask('prediction.run', { paths, model: model.name, keep: [] });
    predicted.push({ ...prediction, points: stored[place], name: model.name, test: model.test });
  }
  return { run, predicted };
}

const everyStack = (linear: string) =>
  ['outOfFold', 'heldBack', 'sameRows'].flatMap((method) =>
    ['blend', 'greedy', linear, 'gbt'].map((learner) => ({ method, learner })),
  );

test('every stack of numbers predicts what it was scored on, without the inputs that went', async () => {
  const experiment = {
    learners: [fixed('linear'), fixed('gbt'), fixed('tree', {}, { bands: { method: 'binary' } })],
    stack: everyStack('linear'),
    targetTransform: 'log',
    round: true,
    selection: { patience: 1 },
  };
  const { predicted } = await trainAndReopen(numeric(400), numeric(40, 2), experiment, ['c', 'k']);
  expect(predicted).toHaveLength(15);
  for (const { name, head, points } of predicted) {
    expect(
      head.map(([value]) => value),
      name,
    ).toEqual(points.predicted);
    expect(points.predicted.every(Number.isInteger)).toBe(true);
  }
});

test.each([
  ['hostile text', ['<b>a"b', '=1+1', '__proto__'], everyStack('logistic')],
  ['booleans', ['false', 'true'], everyStack('logistic')],
  ['numbers', ['-1', '2.5', '10'], []],
])('classes of %s come back as they were written and scored', async (_, labels, stack) => {
  const other = labelled(40, labels, 2);
  const learners = [fixed('bayes'), fixed('forest')];
  const experiment = {
    task: 'classification',
    learners,
    stack,
    recipe: [{ step: 'targetEncode' }],
  };
  const { run, predicted } = await trainAndReopen(labelled(300, labels), other, experiment);
  expect(run.classes).toEqual(labels);
  expect(predicted).toHaveLength(2 + stack.length);
  for (const { name, head, columns, test: scores } of predicted) {
    expect(columns).toEqual(['prediction', ...labels.map((each) => `probability_${each}`), 'note']);
    const right = head.filter(([label], row) => label === other.y[row]).length;
    const chances = head.map((cells, row) => cells[1 + labels.indexOf(other.y[row])]);
    const surprises = chances.map((chance) => -Math.log(Math.max(1e-15, chance)));
    expect(right / 40, name).toBe(scores.accuracy);
    expect(right, name).toBeGreaterThan(28);
    expect(surprises.reduce((sum, each) => sum + each) / 40, name).toBeCloseTo(scores.logloss, 10);
  }
});

test('a run’s warnings leave out what its steps were told to find, but not their surprises', async () => {
  const main = numeric(60);
  main.c.fill(-99, 0, 5);
  const recipe = [
    { step: 'missingCodes', columns: ['c', 'absent'], codes: ['-99'], optional: true },
    { step: 'retype', columns: ['k'], type: 'number' },
  ];
  const { run } = await trainAndReopen(main, numeric(9), { recipe, learners: [fixed('tree')] });
  expect(run.warnings).toEqual([
    expect.stringMatching(/^Step 1 .*Passed over "absent"/),
    expect.stringMatching(/^Step 2 .*"k".*now missing: 60/),
  ]);
});

test('a run repeats the import’s warnings only of the columns that it reads', async () => {
  const withCodes = (rows: number) => {
    const codes = times(rows, (row) => `0${row % 5}`);
    return { ...numeric(rows), used: codes, filtered: codes, ignored: codes };
  };
  const recipe = [
    { step: 'dropMissing', columns: ['filtered'] },
    { step: 'drop', columns: ['filtered'] },
  ];
  const experiment = { recipe, ignore: ['ignored'], learners: [fixed('tree')] };
  const { run } = await trainAndReopen(withCodes(60), withCodes(9), experiment);
  expect(run.warnings).toEqual([
    expect.stringMatching(/^Column "used" is kept as text/),
    expect.stringMatching(/^Column "filtered" is kept as text/),
  ]);
});
