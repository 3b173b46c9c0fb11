import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Slicing } from '../../../src/shared/diagnostics/results.ts';
import { differingSettings } from '../../../src/shared/diagnostics/settings.ts';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import { Bench } from '../api/bench.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { FLOORS, MARKUP, sales, toCsv, type Sale } from './shop.ts';

const [OLD, NEW] = [sales(600, 1), sales(300, 2)];
const isKept = ({ size }: Sale): boolean => size > 0;

const AMOUNT = {
  target: 'amount',
  ignore: ['paid', 'clerk'],
  recipe: [
    { step: 'drop', columns: ['id', 'year'] },
    { step: 'filter', formula: 'size > 0' },
    { step: 'join', table: 'floors', key: 'shop', on: 'shop' },
    { step: 'drop', columns: ['shop'] },
  ],
  learners: [{ learner: 'linear', grid: {} }],
};
const PAID = {
  target: 'paid',
  ignore: ['id', 'clerk', 'amount'],
  learners: [{ learner: 'logistic', grid: {} }],
};

class Shop extends Bench {
  async add(name: string, text: string): Promise<number> {
    await this.ask('files.open', { paths: [this.file(`${name}.csv`, text)] });
    return (await this.datasets()).find((dataset) => dataset.name === name)!.id;
  }

  async open(): Promise<Record<'old' | 'fresh' | 'floors', number>> {
    return {
      old: await this.add('old', toCsv(OLD)),
      fresh: await this.add('fresh', toCsv(NEW)),
      floors: await this.add('floors', FLOORS),
    };
  }

  async train(experiment: ExperimentInput) {
    const usual = { data: { main: { dataset: 'old' } }, split: { folds: 2 }, stack: null };
    const run = await this.ask('experiment.run', { experiment: { ...usual, ...experiment } });
    return { run, model: run.models[0], models: run.models.map(({ id }) => id) };
  }

  /** The cells that Predict writes for each row. */
  async predict(model: string, rows: Sale[]): Promise<string[][]> {
    const path = join(this.home, 'predictions.csv');
    await this.ask('prediction.run', {
      paths: [this.file('rows.csv', toCsv(rows))],
      model,
      keep: [],
    });
    await this.ask('prediction.save', { path });
    const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/).slice(1);
    return lines.map((line) => line.split(','));
  }
}

function expectErrors(
  { slices }: Slicing,
  rows: Sale[],
  predicted: string[][],
  keyOf: (sale: Sale) => string,
): void {
  const groups = Map.groupBy(rows.keys(), (row) => keyOf(rows[row]));
  expect(slices.map(({ label }) => label).sort()).toEqual([...groups.keys()].sort());
  for (const { label, models } of slices) {
    const errors = groups
      .get(label)!
      .map((row) => Math.abs(rows[row].amount - Number(predicted[row][0])));
    expect(models[0]).toMatchObject({ rows: errors.length, isSmall: errors.length < 30 });
    expect(models[0]!.scores.mae).toBeCloseTo(errors.reduce((a, b) => a + b) / errors.length, 8);
  }
}

describe('slices', () => {
  it('agree with Predict, by columns that the steps drop, after the joined table has gone', async () => {
    const shop = new Shop();
    const { old, fresh, floors } = await shop.open();
    const { model, models } = await shop.train({
      ...AMOUNT,
      split: { folds: 2, testData: 'fresh' },
    });
    await shop.ask('dataset.remove', { dataset: floors });
    await shop.ask('column.retype', { dataset: old, column: 'year', type: 'text' });
    const rows = NEW.filter(isKept);
    const predicted = await shop.predict(model.name, rows);

    const temps = rows.filter(({ clerk }) => clerk.startsWith('temp')).length;
    const keys: Record<string, (sale: Sale) => string> = {
      year: ({ year }) => String(year),
      shop: (sale) => sale.shop,
      floor: (sale) => (sale.shop === 'north' ? '0' : sale.shop === MARKUP ? '4' : '1'),
      clerk: ({ clerk }) =>
        clerk === '' ? '(missing)' : clerk === 'Ada' ? clerk : `(${temps} others)`,
    };
    for (const [column, keyOf] of Object.entries(keys)) {
      for (const dataset of [undefined, fresh]) {
        const slicing = await shop.ask('diagnostics.slices', { models, column, dataset });
        expectErrors(slicing, rows, predicted, keyOf);
        expect(slicing.models[0].scores.rmse).toBeCloseTo(model.test!.rmse!, 8);
      }
    }

    const bySize = await shop.ask('diagnostics.slices', {
      models,
      column: 'size',
      part: 'validation',
    });
    for (const {
      label,
      models: [own],
    } of bySize.slices) {
      const [first, last = Infinity] = label.match(/\d+/g)!.map(Number);
      const [from, to] = label.startsWith('below') ? [1, first - 1] : [first, last];
      expect(own!.rows, label).toBe(OLD.filter(({ size }) => size >= from && size <= to).length);
    }

    await expect(shop.ask('diagnostics.slices', { models, column: 'yeer' })).rejects.toThrow(
      'Did you mean "year"?',
    );
    await shop.ask('dataset.remove', { dataset: fresh });
    await expect(shop.ask('diagnostics.slices', { models, column: 'year' })).rejects.toThrow(
      'fresh, which has the test rows of Run 1, has been',
    );
    await shop.ask('dataset.remove', { dataset: (await shop.datasets())[0].id });
    await expect(
      shop.ask('diagnostics.slices', { models, column: 'year', part: 'validation' }),
    ).rejects.toThrow('no longer in the project');
    expect((await shop.ask('diagnostics.models', { models })).models[0].rows).toBe(rows.length);
  });

  it('take another dataset that lacks what is not needed, and refuse one that lacks more', async () => {
    const shop = new Shop();
    await shop.open();
    const recipe = [{ step: 'sample', share: 0.5 }, ...AMOUNT.recipe];
    const { model, models } = await shop.train({ ...AMOUNT, recipe });
    const score = async (name: string, cellsOf: (sale: Sale) => object, column?: string) => {
      const dataset = await shop.add(name, toCsv(NEW.map(cellsOf)));
      return shop.ask('diagnostics.slices', { models, dataset, column });
    };

    const slim = await score(
      'slim',
      (sale) => ({
        amount: sale.id === 1 ? '' : sale.amount,
        size: sale.size,
        shop: sale.shop,
        half: sale.id % 2,
      }),
      'half',
    );
    const rows = NEW.filter((sale) => isKept(sale) && sale.id !== 1);
    expectErrors(slim, rows, await shop.predict(model.name, rows), ({ id }) => String(id % 2));
    expect(slim.warnings).toEqual([
      'Step 3 (Filter rows): Left out 30 rows.',
      'Left out 1 row with no "amount".',
    ]);
    await expect(score('bare', ({ size, year }) => ({ size, year }))).rejects.toThrow(
      'bare lacks the columns "shop", "amount"',
    );
    await expect(score('wordy', (sale) => ({ ...sale, amount: 'much' }))).rejects.toThrow(
      'is text, but it must be a number',
    );
  });
});

describe('a saved threshold', () => {
  it('decides the predictions, the confusion matrix and the scores on other tables', async () => {
    const shop = new Shop();
    await shop.open();
    const { model, models } = await shop.train({ ...PAID, split: { folds: 2, testData: 'fresh' } });
    const before = (await shop.ask('diagnostics.models', { models })).models[0];
    expect(before.confusion).toEqual(model.confusion);
    expect(before.curves!.auc).toBeCloseTo(model.test!.auc!, 12);
    const positives = OLD.filter(({ paid }) => paid === 'yes').length;
    expect(before.thresholds).toMatchObject({
      part: 'validation',
      positives,
      negatives: 600 - positives,
    });

    await shop.ask('model.edit', { model: model.id, threshold: 0.2 });
    const predicted = await shop.predict(model.name, NEW);
    expect(predicted.map(([label]) => label)).toEqual(
      predicted.map(([, , chance]) => (Number(chance) > 0.2 ? 'yes' : 'no')),
    );
    const counts = ['no', 'yes'].map((actual) =>
      ['no', 'yes'].map(
        (called) =>
          NEW.filter(({ paid }, row) => paid === actual && predicted[row][0] === called).length,
      ),
    );
    expect(counts).not.toEqual(model.confusion!.counts);
    expect((await shop.ask('diagnostics.models', { models })).models[0].confusion!.counts).toEqual(
      counts,
    );

    const odd = await shop.add(
      'odd',
      toCsv(NEW.map((sale) => ({ ...sale, paid: sale.id ? sale.paid : 'maybe' }))),
    );
    await expect(shop.ask('diagnostics.slices', { models, dataset: odd })).rejects.toThrow(
      'the rows of odd also have "maybe"',
    );

    const { path } = (await shop.ask('app.state', {})).project!;
    await shop.ask('project.close', {});
    shop.file(
      'loud.csv',
      toCsv(NEW.map((sale) => ({ ...sale, paid: `${sale.paid.toUpperCase()}.` }))),
    );
    const onFile = await cairnJson(shop.home, 'diagnose --on-file loud.csv --by year', path);
    expect(onFile.models[0].scores.accuracy).toBe((counts[0][0] + counts[1][1]) / 300);
    expect(onFile.warnings).toContain('Took "YES." in loud.csv as "yes".');
    expect(onFile.slices.map(({ label }: { label: string }) => label)).toEqual([
      '2001',
      '2002',
      '2003',
    ]);
    const { stdout } = await cairn(shop.home, 'diagnose', path);
    expect(stdout).toMatch(new RegExp(`^yes +${counts[1][0]} +${counts[1][1]}$`, 'm'));
    expect(stdout).toContain('0.2 (saved)');
    const { stderr } = await cairn(shop.home, 'predict --out p.csv', path, 'fresh.csv');
    expect(stderr).toContain('"yes" is predicted where its probability is above 0.2');
  });
});

describe('boosting curves', () => {
  it.each([
    ['a transformed bag', { ...AMOUNT, targetTransform: 'log' as const }, { bag: true }, 'rmse'],
    ['bands', AMOUNT, { bands: {} }, 'rmse'],
    ['three classes', { target: 'shop', ignore: ['id', 'clerk'] }, {}, 'logloss'],
  ] as const)(
    'of %s pass through the scores of models with fewer trees',
    async (_, experiment, search, metric) => {
      const shop = new Shop();
      await shop.open();
      const learners = [3, 12].map((trees) => ({
        ...search,
        learner: 'gbt',
        name: `of ${trees}`,
        grid: { maxIter: [trees], maxDepth: [2] },
      }));
      const { run } = await shop.train({ ...experiment, learners } as ExperimentInput);
      const [short, long] = learners.map(({ name }) =>
        run.models.find((model) => model.name === name)!,
      );
      const { curves } = await shop.ask('diagnostics.boosting', { models: [long.id] });
      const [{ trees, train, test }] = curves;
      expect(trees).toHaveLength(12);
      for (const [stop, model] of [
        [2, short],
        [11, long],
      ] as const) {
        expect(test!.scores[stop][metric]).toBeCloseTo(model.test![metric]!, 6);
        expect(train.scores[stop][metric]).toBeCloseTo(model.train[metric]!, 6);
      }
      const { models } = await shop.ask('diagnostics.models', { models: [long.id] });
      expect(models[0].confusion).toEqual(long.confusion);
    },
  );
});

it('sets models of different runs side by side, and says how they differ', async () => {
  const shop = new Shop();
  await shop.open();
  const held = await shop.train(AMOUNT);
  const bare = await shop.train({
    ...AMOUNT,
    recipe: [...AMOUNT.recipe, { step: 'standardise' }],
    split: { folds: 0, test: 0 },
    learners: [{ learner: 'linear', grid: { regParam: [5] } }],
  });
  const models = [held.model.id, bare.model.id];
  const diagnosis = await shop.ask('diagnostics.models', { models, part: 'validation' });
  expect(diagnosis.models.map(({ part, rows }) => [part, rows])).toEqual([
    ['validation', 432],
    ['train', 540],
  ]);
  expect(diagnosis.models[0].scores.rmse).toBeCloseTo(held.model.validation!.rmse!, 8);
  expect(diagnosis.models[1].scores.rmse).toBeCloseTo(bare.model.train.rmse!, 8);
  expect(diagnosis.warnings).toEqual([
    expect.stringContaining('No rows were held out from "linear-2"'),
    expect.stringContaining('Run 1 and Run 2 differ'),
  ]);
  const settings = differingSettings([held, bare]);
  expect(settings.map(({ group }) => group)).toEqual([
    'Model',
    'Parameters',
    'Recipe',
    'Split',
    'Split',
    'Split',
  ]);
  expect(settings[1].values).toEqual(['0', '5']);

  const paid = await shop.train(PAID);
  await expect(
    shop.ask('diagnostics.models', { models: [models[0], paid.model.id] }),
  ).rejects.toThrow('cannot be compared');
  await expect(
    shop.ask('diagnostics.models', { models: paid.models, class: 'yess' }),
  ).rejects.toThrow('Did you mean "yes"?');
});
