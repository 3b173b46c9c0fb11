import { expect, test } from 'vitest';
import { pack, unpack } from '../../../src/workers/model/packing.ts';
import { Predictor } from '../../../src/workers/model/predictor.ts';
import {
  applyRecipe,
  fittedRecipeSchema,
  withoutViews,
} from '../../../src/workers/recipe/recipe.ts';
import { csv } from '../../e2e/tables.ts';
import { pointsIn } from '../../fixtures/points.ts';
import { randomStream } from '../../fixtures/random.ts';
import { numbers, taskContext } from '../../fixtures/worker.ts';
import { Bench } from '../../main/api/bench.ts';
import { cellsOf, everyUse, fitOn } from './fitted-table.ts';

test.each(everyUse)('%j gives the same once packed and checked', (step) => {
  const { recipe, inputs } = fitOn([step]);
  const saved = withoutViews(recipe);
  const read = fittedRecipeSchema.parse(unpack(pack(saved)));
  expect(cellsOf(applyRecipe(read, inputs), 13)).toEqual(cellsOf(applyRecipe(saved, inputs), 13));
});

test('a reopened project predicts every row as it was scored, with each step', async () => {
  const random = randomStream(5);
  const rows = Array.from({ length: 120 }, (_, row) => {
    const b = random();
    const k = ['r', 'g', 'b', 'w', ''][Math.floor(random() ** 2 * 5)];
    return [
      row % 5 ? Math.tan(3 * random() - 1.5) : '',
      b,
      k,
      5 * b + random() + Number(k === 'g'),
    ];
  });
  const odd = [
    ['', '', '', ''],
    ['inf', '-inf', 'unseen', ''],
    [1e9, -1e9, '<b>', ''],
  ];
  const table = (cells: unknown[][]) =>
    csv(['a', 'b', 'k', 'y'], cells.length, (row) => cells[row]);
  const first = new Bench();
  await first.ask('files.open', { paths: [first.file('t.csv', table(rows))] });
  const { path } = (await first.ask('app.state', {})).project!;
  const models = [];
  for (const [place, step] of everyUse.entries()) {
    const learners = [{ learner: place % 2 ? 'linear' : 'tree', grid: {} }];
    const data = { main: { dataset: 't' } };
    const experiment = { data, target: 'y', recipe: [step], learners, split: { folds: 0 } };
    models.push((await first.ask('experiment.run', { experiment })).models[0]);
  }
  await first.workbench.close();
  const stored = pointsIn(path, models);

  const second = new Bench(first.home);
  await second.ask('files.open', { paths: [path] });
  for (const [place, { name }] of models.entries()) {
    const { actual, predicted } = stored[place];
    const tested = actual.map((y) => rows.find((cells) => cells[3] === y)!);
    const paths = [second.file('new.csv', table([...tested, ...odd]))];
    const { head } = await second.ask('prediction.run', { paths, model: name, keep: [] });
    const answers = head.map(([prediction]) => prediction);
    expect(answers.slice(0, -3)).toEqual(predicted);
    expect(answers.slice(-3).map(Number.isFinite)).toEqual([true, true, true]);
  }
});

const predictWith = (recipe: unknown[]) => {
  const blob = pack({
    kind: 'single',
    goal: { classes: null, transform: 'none', round: false },
    inputs: [{ kind: 'number', name: 'x', range: null }],
    estimators: [
      {
        learner: 'linear',
        bands: null,
        recipe,
        binnings: null,
        fit: { weights: Float64Array.of(2), intercept: 1, iterations: 1, isConverged: true },
      },
    ],
    interval: null,
  });
  return [...new Predictor(blob, []).predict([numbers('x', [3, NaN])], 2, taskContext())];
};

test('a model that is written out by hand predicts', () => {
  const recipe = [
    { step: 'impute', state: [{ place: 0, fill: 5 }] },
    { step: 'standardise', state: [{ place: 0, shift: 1, factor: 0.5 }] },
    { step: 'oneHot', state: [] },
  ];
  expect(predictWith(recipe)).toEqual([3, 5]);
});

const encoded = (means: Float64Array) => [
  { place: 0, categories: ['a'], encodings: [{ label: null, means, missing: 0, unseen: 0 }] },
];
test.each([
  ['impute', [{ place: 1, fill: 0 }]],
  ['impute', [{ place: 0, fill: 'text' }]],
  ['index', [{ place: 0, categories: ['a'] }]],
  ['minMax', [{ place: 0, min: 0, span: -1 }]],
  ['outliers', { effect: 'clip', fences: [{ place: 0, low: 2, high: 1 }] }],
  ['targetEncode', encoded(new Float64Array(0))],
  ['targetEncode', encoded(Float64Array.of(NaN))],
  ['dropUseless', [{ place: 0, reason: 'constant' }]],
  ['constructor', []],
])('a saved %s with the state %j is called damaged', (step, state) => {
  expect(() => predictWith([{ step, state }])).toThrow('The model is damaged');
});
