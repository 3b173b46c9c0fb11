import { afterAll, describe, expect, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { fittedSteps } from '../../../src/shared/steps/fitted/steps.ts';
import { trainingRows } from '../../../src/workers/frame/parts.ts';
import { decodeModel } from '../../../src/workers/model/model.ts';
import { applyRecipe, withoutViews } from '../../../src/workers/recipe/recipe.ts';
import { runOn, tableOf, type Columns } from '../../fixtures/memory-run.ts';
import { pointsOf } from '../../fixtures/points.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { cellsOf, everyUse, fitOn, small } from './fitted-table.ts';

const scheduler = new Scheduler({ installation: findInstallation(), threads: 2 });
afterAll(() => scheduler.close());

const linear = { learner: 'linear', grid: { regParam: [0, 0.1] } };
const tree = { learner: 'tree', grid: { maxDepth: 4 } };
const run = (data: Columns, experiment: object) =>
  runOn(scheduler, tableOf(data), { target: 'y', learners: [linear, tree], ...experiment });

/** Synthetic, with gaps, a long tail and wild targets. */
function synthetic(rows: number) {
  const random = randomStream(3);
  const a = times(rows, () => (random() < 0.2 ? NaN : Math.tan(3 * random() - 1.5)));
  const b = times(rows, random);
  const k = times(rows, () => ['r', 'g', 'b', 'w', null][Math.floor(random() ** 2 * 5)]);
  const y = b.map((x, row) => 5 * x + random() + (row % 25 === 0 ? 300 : 0));
  return { a, b, k, y };
}

function spoil<Table extends Columns>(table: Table, isSpoilt: (row: number) => boolean): Table {
  const wild = (name: string, row: number) => {
    if (name === 'k') return ['w', 'w', `odd ${row}`, null][row % 4];
    return name === 'b' ? NaN : -1e6 * (row + 1);
  };
  const entries = Object.entries(table).map(([name, cells]) => [
    name,
    cells.map((cell, row) => (isSpoilt(row) ? wild(name, row) : cell)),
  ]);
  return Object.fromEntries(entries);
}

test('every fitted step is among those tested', () => {
  expect(new Set(everyUse.map(({ step }) => step))).toEqual(new Set(Object.keys(fittedSteps)));
});

test.each(everyUse)('%j learns from the training rows, and from no others', (step) => {
  const rows = [1, 2, 3, 5, 6, 7, 8, 9, 11];
  const learned = (table: Columns) => {
    const fitted = fitOn([step], table, rows);
    const seen = Object.values(fitted.cells).map((cells) => rows.map((row) => cells[row]));
    return { recipe: withoutViews(fitted.recipe), rows: fitted.rows, seen };
  };
  expect(learned(spoil(small, (row) => !rows.includes(row)))).toEqual(learned(small));
  expect(learned(spoil(small, (row) => row > 4)).recipe).not.toEqual(learned(small).recipe);
});

test('no training row’s encoding depends on its own target', () => {
  const encode = (y: number[]) => fitOn([{ step: 'targetEncode' }], { ...small, y }).cells.k;
  for (let row = 0; row < 10; row++) {
    expect(encode(small.y.with(row, 1e6))[row]).toBe(encode(small.y)[row]);
  }
});

describe('in a run with every step', () => {
  const recipe = [
    { step: 'dropUseless' },
    { step: 'outliers', columns: ['y'], rows: 'all' },
    { step: 'outliers', action: 'clip' },
    { step: 'impute', method: 'median' },
    { step: 'poolRare', keep: 3 },
    { step: 'targetEncode', columns: ['k'] },
    { step: 'index', columns: ['j'] },
    { step: 'oneHot' },
    { step: 'selectBest', k: 4 },
    { step: 'minMax', columns: ['a', 'k'] },
    { step: 'standardise' },
  ];
  const data = synthetic(400);
  const withCopies = (table) => ({ ...table, j: table.k, i: table.k });

  test('test rows change no model, and a fold’s rows nothing that is learned without it', async () => {
    const before = await run(withCopies(data), { recipe });
    const spoilt = (parts: Uint8Array, part: number) =>
      run(withCopies(spoil(data, (row) => parts[row] === part)), { recipe });
    const noTest = await spoilt(before.frame.parts, 255);
    const noFold = await spoilt(before.fittings.folds[2].fold.parts, 2);
    for (const learner of ['linear', 'tree', 'stack']) {
      expect(decodeModel(noTest.model(learner).blob)).toEqual(
        decodeModel(before.model(learner).blob),
      );
      expect(noTest.model(learner).validation).toEqual(before.model(learner).validation);
    }
    const learned = ({ fittings }, fold: number) => withoutViews(fittings.folds[fold].recipe);
    expect(learned(noFold, 2)).toEqual(learned(before, 2));
    expect(learned(noFold, 1)).not.toEqual(learned(before, 1));
  });
});

describe('on a random target', () => {
  /** The inputs as they would be if the step were fitted on all the rows, before any split. */
  function leaked(step, data: Columns): Columns {
    const { recipe, inputs } = fitOn([step], data, [...data.y.keys()]);
    return { ...cellsOf(applyRecipe(withoutViews(recipe), inputs), data.y.length), y: data.y };
  }

  const random = randomStream(11);
  const noise = Object.fromEntries(times(1000, (column) => [`x${column}`, times(300, random)]));
  test.each([
    ['selection among 1,000 noise features', { step: 'selectBest', k: 100 }, noise, 0.2],
    ['target encoding of a unique id', { step: 'targetEncode' }, { id: times(300, String) }, 0.9],
  ])('%s scores at chance, and would not if it leaked', async (_, step, inputs, leaky) => {
    const data = { ...inputs, y: times(300, randomStream(12)) };
    const honest = await run(data, { recipe: [step], split: { test: 0.3 } });
    expect(honest.models).toHaveLength(3);
    for (const { validation, test } of honest.models) {
      expect(validation.r2).toBeLessThan(0.02);
      expect(test.r2).toBeLessThan(0.02);
    }
    const cheat = (await run(leaked(step, data), { split: { test: 0.3 } })).model('linear');
    expect(cheat.validation.r2).toBeGreaterThan(leaky);
    expect(cheat.test.r2).toBeGreaterThan(leaky);
  });

  test('a tree cannot learn a row’s target back from its encoding', async () => {
    const data = { id: times(300, String), y: times(300, randomStream(12)) };
    const { models } = await run(data, { recipe: [{ step: 'targetEncode' }] });
    for (const { train } of models) expect(train.r2).toBeLessThan(0.1);
  });
});

describe('dropping the target’s outliers, which are every 25th row', () => {
  const data = synthetic(1000);
  const isWild = (row: number) => row % 25 === 0;
  const dropping = (rows: string) => ({ recipe: [{ step: 'outliers', columns: ['y'], rows }] });

  test('from training rows spares every fit, but no score', async () => {
    const result = await run(data, dropping('training'));
    const wild = trainingRows(result.frame.parts).filter(isWild).length;
    expect(result.rows).toEqual({ imported: 1000, prepared: 1000, train: 800, test: 200 });
    expect(result.warnings).toEqual([expect.stringContaining(`Left ${wild} training rows out`)]);
    for (const { validation, heldOut } of result.models) {
      const points = pointsOf({ heldOut });
      expect(validation.rmse).toBeCloseTo(300 * Math.sqrt(wild / 800), 0);
      expect(points.actual).toHaveLength(200);
      expect(Math.max(...points.predicted)).toBeLessThan(7);
    }
  });

  test('from all rows takes them from every score and count, with a warning', async () => {
    const result = await run(data, dropping('all'));
    const wild = trainingRows(result.frame.parts).filter(isWild).length;
    const test = 200 - (40 - wild);
    expect(result.rows).toEqual({ imported: 1000, prepared: 960, train: 800 - wild, test });
    expect(result.warnings).toEqual([
      'The scores leave out outliers, so expect worse on new data. Step 1 (Drop or clip outliers) ' +
        `dropped ${40 - wild} of 200 test rows, ${wild} of 800 validation rows, ` +
        `${wild} of 800 training rows.`,
    ]);
    expect(result.models).toHaveLength(3);
    for (const model of result.models) expect(pointsOf(model).actual).toHaveLength(test);
    for (const { train, validation, test } of [...result.models, ...result.trials]) {
      expect(Math.max(train.rmse, validation.rmse, test?.rmse ?? 0)).toBeLessThan(0.5);
    }
  });
});

test('a step may name a column that only some folds keep', async () => {
  const data = { ...synthetic(100), once: times(100, (row) => Number(row === 7)) };
  const recipe = [{ step: 'dropUseless' }, { step: 'standardise', columns: ['once'] }];
  const { fittings, trials } = await run(data, { recipe, split: { test: 0 } });
  expect(fittings.folds.map((fitting) => fitting.recipe.length).sort()).toEqual([1, 2, 2, 2, 2]);
  expect(trials.map(({ error }) => error)).toEqual([null, null, null]);
});
