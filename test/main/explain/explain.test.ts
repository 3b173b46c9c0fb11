import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import type { TreeNode } from '../../../src/shared/explain/answers.ts';
import { toLine } from '../../../src/shared/csv.ts';
import type { Cell } from '../../../src/shared/table.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { labelled, numeric } from '../experiment/synthetic-runs.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { everyModel } from './every-model.ts';

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

async function train(columns: Record<string, Cell[]>, experiment: object) {
  const bench = new Bench();
  const all = Object.values(columns);
  const lines = [Object.keys(columns), ...all[0].map((_, row) => all.map((cells) => cells[row]))];
  const file = bench.file('table.csv', lines.map((line) => toLine(line)).join(''));
  await bench.ask('files.open', { paths: [file] });
  const run = await bench.ask('experiment.run', {
    experiment: {
      data: { main: { dataset: 'table' } },
      target: 'y',
      stack: null,
      split: { test: 0.25, folds: 2 },
      ...experiment,
    },
  });
  const id = (name: string) => run.models.find((model) => model.name === name)!.id;
  return { bench, run, file, id };
}

describe('every kind of model', () => {
  const tables = {
    regression: numeric(200),
    binary: labelled(200, ['no', 'yes']),
    multiclass: labelled(500, ['low', 'middle', 'high']),
  };

  test.each(Object.keys(tables))('has each view that suits it: %s', async (task) => {
    const { bench, run, file } = await train(tables[task], everyModel(task));
    expect(run.models).toHaveLength(task === 'regression' ? 12 : 10);
    for (const { id: model, name, test: scores } of run.models) {
      const { head, columns } = await bench.ask('prediction.run', {
        paths: [file],
        model: name,
        keep: [],
      });
      const wanted = run.classes?.[0];
      const split = await bench.ask('explain.row', { model, row: 7, class: wanted });
      const predicted = head[6][wanted ? columns.indexOf(`probability_${wanted}`) : 0] as number;
      const total = split.base + sum(split.contributions.map((each) => each.contribution));
      expect(split.prediction, name).toBeCloseTo(predicted, 9);
      expect(total, name).toBeCloseTo(predicted, name.includes('mlp') ? 6 : 7);

      const importance = await bench.ask('explain.importance', { model });
      expect(importance.score, name).toBeCloseTo(scores![importance.metric]!, 6);
      if (name !== 'mlp') expect(importance.columns[0].name, name).toBe('a');

      const { members } = await bench.ask('explain.outline', { model });
      if (members.some(({ trees }) => trees > 0)) {
        expect((await bench.ask('explain.tree', { model })).root.children).toHaveLength(2);
      }
      if (members.some(({ isLinear }) => isLinear)) {
        expect((await bench.ask('explain.coefficients', { model })).terms[0].name).toBe('a');
      }
    }
  });
});

/** Synthetic: `y` is exactly a line in a number, a date and a category. */
function line(rows = 400) {
  const random = randomStream(2);
  const size = times(rows, () => Math.round(random() * 1000) / 10);
  const days = times(rows, () => Math.floor(random() * 700));
  const kind = times(rows, (row) => ['<b>', '<b>', '__proto__'][row % 3]);
  return {
    size,
    day: days.map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10)),
    ['__proto__']: kind,
    noise: times(rows, random),
    y: size.map((value, row) => 5 + 2 * value - 0.1 * days[row] + (kind[row] === '<b>' ? 9 : 0)),
  };
}

const exactLine = { learners: [{ learner: 'linear', grid: { regParam: [0] } }] };

describe('a known line', () => {
  const table = line();
  const split = { test: 0, folds: 0 };
  const mean = sum(table.size) / 400;
  const variance = sum(table.size.map((value) => (value - mean) ** 2)) / 399;
  const recipe = [{ step: 'oneHot', dropOne: true }, { step: 'standardise' }];

  test('has its coefficients in the columns’ own units, whatever the scaling', async () => {
    const { bench, id } = await train(table, { ...exactLine, recipe, split });
    const { terms, intercepts } = await bench.ask('explain.coefficients', { model: id('linear') });
    expect(intercepts).toEqual([expect.closeTo(5, 5)]);
    expect(terms.map(({ name, coefficients }) => [name, ...coefficients])).toEqual([
      ['size', expect.closeTo(2, 6)],
      ['day (per day)', expect.closeTo(-0.1, 6)],
      ['__proto__ = <b>', expect.closeTo(9, 5)],
      ['noise', expect.closeTo(0, 5)],
    ]);
    expect(terms[0].perDeviation![0]).toBeCloseTo(2 * Math.sqrt(variance), 5);
  });

  test('has the importance, dependence and Shapley values of that line', async () => {
    const { bench, id } = await train(table, { ...exactLine, split });
    const model = id('linear');
    const importance = await bench.ask('explain.importance', { model, metric: 'mse', repeats: 20 });
    expect(importance).toMatchObject({ part: 'training', rows: 400 });
    // A shuffle adds twice the variance of the column's term to the squared error.
    expect(importance.columns[0].importance / (2 * 4 * variance)).toBeCloseTo(1, 1);
    expect(importance.columns[0].spread).toBeGreaterThan(0);
    expect(importance.columns.at(-1)).toMatchObject({
      name: 'noise',
      importance: expect.closeTo(0),
    });

    const bySize = await bench.ask('explain.dependence', { model, column: 'size' });
    for (const { position, means } of bySize.points) {
      expect(means[0]).toBeCloseTo(sum(table.y) / 400 + 2 * (position! - mean), 5);
    }
    expect(sum(bySize.histogram.map(({ share }) => share))).toBeCloseTo(0.98, 1);
    const [common, rare] = (await bench.ask('explain.dependence', { model, column: '__proto__' }))
      .points;
    expect([common.value, common.share]).toEqual(['<b>', 267 / 400]);
    expect(common.means[0] - rare.means[0]).toBeCloseTo(9, 5);
    const byDay = await bench.ask('explain.dependence', { model, column: 'day' });
    expect(byDay.points[0].value).toMatch(/^1970-01-\d\d$/);

    const { contributions } = await bench.ask('explain.row', { model, row: 3 });
    expect(contributions.find(({ column }) => column === 'size')).toEqual({
      column: 'size',
      value: table.size[2],
      contribution: expect.closeTo(2 * (table.size[2] - mean), 5),
    });
  });

  test('has a date’s parts shuffled together, and a rounding that adds up', async () => {
    const recipe = [
      { step: 'dateParts', columns: ['day'], parts: ['year', 'month'] },
      { step: 'drop', columns: ['day'] },
    ];
    const { bench, id } = await train(table, { ...exactLine, recipe, round: true });
    const model = id('linear');
    const { columns } = await bench.ask('explain.importance', { model });
    expect(columns[1]).toMatchObject({ name: 'day', inputs: ['day_year', 'day_month'] });
    const apart = await bench.ask('explain.importance', { model, by: 'input' });
    expect(apart.columns.map(({ name }) => name)).toContain('day_month');
    await expect(bench.ask('explain.dependence', { model, column: 'day' })).rejects.toThrow(
      'makes it into "day_year", "day_month"',
    );

    const { base, contributions, prediction, rounding } = await bench.ask('explain.row', {
      model,
      row: 1,
    });
    const unrounded = base + sum(contributions.map(({ contribution }) => contribution));
    expect(prediction).toBe(Math.round(unrounded));
    expect(unrounded + rounding).toBeCloseTo(prediction, 9);
  });
});

test('very many columns are screened, and a linear model’s are split exactly', async () => {
  const random = randomStream(8);
  const columns = times(
    1100,
    (place) => [`x${place}`, times(500, () => +(random() < 0.5))] as const,
  );
  const y = columns[7][1].map((value, row) => 10 * value + 6 * columns[950][1][row]);
  const { bench, id } = await train(
    { ...Object.fromEntries(columns), y },
    {
      learners: [
        { learner: 'tree', grid: { maxDepth: [2] } },
        { learner: 'linear', grid: { regParam: [0.5], elasticNetParam: [1] } },
      ],
      split: { test: 0.8, folds: 0 },
    },
  );
  const found = await bench.ask('explain.importance', { model: id('tree'), repeats: 20 });
  expect(found.columns.slice(0, 2).map(({ name }) => name)).toEqual(['x7', 'x950']);
  expect(found.columns).toHaveLength(1100);
  expect(found.columns.at(-1)).toMatchObject({ importance: 0, spread: null });

  const split = await bench.ask('explain.row', { model: id('linear'), row: 1 });
  const [first, second, ...others] = split.contributions;
  expect([split.method, first.column, second.column]).toEqual(['sums', 'x7', 'x950']);
  const total = sum([first, second, ...others].map(({ contribution }) => contribution));
  expect(split.base + total).toBeCloseTo(split.prediction, 9);
  // The column is 1 in about half the rows, and the lasso shrinks its weight from 10 to about 9.
  expect(first.contribution / (9 * (columns[7][1][0] - 0.5))).toBeCloseTo(1, 0);
});

describe('a known tree', () => {
  const age = times(240, (row) => (row % 8 === 7 ? null : 10 * (row % 8)));
  const port = times(240, (row) => ['Cork', 'Hull', 'Oslo', 'Riga', 'Vigo'][row % 5]);
  const isNorthern = (name: string) => name === 'Hull' || name === 'Oslo';
  const y = age.map((years, row) => ((years ?? 99) < 25 ? 100 : isNorthern(port[row]) ? 50 : 0));
  const learners = [{ learner: 'tree', grid: { maxDepth: [2] } }];
  const split = { test: 0, folds: 0 };
  const outline = ({ question, children, rows, value }: TreeNode): unknown =>
    children ? [question, ...children.map(outline)] : [rows, Math.round(value) + 0];

  test.each([
    ['no steps', []],
    ['scaling and encoding', [{ step: 'standardise' }, { step: 'targetEncode' }]],
  ])('asks in the columns’ own terms after %s', async (_, recipe) => {
    const { bench, id } = await train({ age, port, y }, { learners, split, recipe });
    const model = id('tree');
    const { root } = await bench.ask('explain.tree', { model, depth: 1 });
    expect(outline(root)).toEqual([
      { column: 'age', yes: 'age ≤ 25', no: 'age > 25', missing: 'no' },
      [90, 100],
      [150, 20],
    ]);
    const branch = await bench.ask('explain.tree', { model, node: root.children![1].node });
    expect(branch.path).toEqual([{ node: 0, answer: 'age > 25' }]);
    expect(outline(branch.root)).toMatchObject([
      { yes: 'port is one of Hull, Oslo' },
      [60, 50],
      [90, 0],
    ]);
  });

  test('is shown by the command line, which says what is wrong with a request', async () => {
    const { bench } = await train({ age, port, y }, { learners, split });
    const { path } = (await bench.ask('app.state', {})).project!;
    await expect(bench.ask('explain.rows', { model: 1 })).rejects.toThrow('no held-out rows');
    await expect(bench.ask('explain.row', { model: 1, row: 241 })).rejects.toThrow('has 240 rows');
    await expect(bench.ask('explain.tree', { model: 1, tree: 2 })).rejects.toThrow('has 1 tree');
    await expect(bench.ask('explain.tree', { model: 1, node: 99 })).rejects.toThrow('no node 99');
    await expect(bench.ask('explain.coefficients', { model: 1 })).rejects.toThrow('no coeff');
    const asked = bench.ask('explain.importance', { model: 1, metric: 'auc' });
    await expect(asked).rejects.toThrow('predicts a number');
    const importance = await bench.ask('explain.importance', { model: 1 });
    await bench.ask('project.close', {});

    const text = await cairn(bench.home, 'explain --tree --row 1 --dependence port', path);
    const json = await cairnJson(bench.home, 'explain --threads 1', path);
    const misused = await cairn(bench.home, 'explain --depth 2', path);
    expect(text.stdout).toContain('└─ age > 25, or missing: 150 rows · 20\n');
    expect(text.stdout).toMatch(/\(base value\) +50\n/);
    expect(json).toEqual({ model: 'tree', importance });
    expect([misused.code, misused.stderr]).toEqual([2, expect.stringContaining('with --tree')]);
  });
});

test('trees and coefficients need no rows, and the other views say that they do', async () => {
  const learners = [...exactLine.learners, { learner: 'tree', grid: { maxDepth: [2] } }];
  const { bench, id } = await train(line(), { learners });
  const tree = await bench.ask('explain.tree', { model: id('tree') });
  const { path } = (await bench.ask('app.state', {})).project!;
  await bench.ask('project.close', {});
  const file = new Database(path);
  file.exec('DELETE FROM chunk_columns; DELETE FROM chunks; DELETE FROM model_predictions');
  file.close();
  await bench.ask('files.open', { paths: [path] });

  expect(await bench.ask('explain.tree', { model: id('tree') })).toEqual(tree);
  const { terms } = await bench.ask('explain.coefficients', { model: id('linear') });
  expect(terms.find(({ name }) => name === 'size')).toMatchObject({
    coefficients: [expect.closeTo(2, 5)],
    perDeviation: null,
  });
  const asked = bench.ask('explain.importance', { model: id('tree') });
  await expect(asked).rejects.toThrow('no longer in the project');
});

test('the worst predicted rows come first, with the columns that were left out', async () => {
  const table = numeric(200);
  const name = times(200, (row) => `row ${row + 1}`);
  const { bench, id } = await train({ name, ...table }, { ...exactLine, ignore: ['name'] });
  const { rows, total } = await bench.ask('explain.rows', { model: id('linear'), count: 100 });
  const errors = rows.map(({ actual, predicted }) => Math.abs(Number(actual) - Number(predicted)));
  expect([total, errors]).toEqual([50, errors.toSorted((a, b) => b - a)]);
  expect(rows.map(({ cells, actual }) => [cells[0], actual])).toEqual(
    rows.map(({ row }) => [`row ${row}`, table.y[row - 1]]),
  );
  const page = { model: id('linear'), order: 'table' as const, skip: rows[0].row - 1, count: 1 };
  expect((await bench.ask('explain.rows', page)).rows).toEqual([rows[0]]);
});
