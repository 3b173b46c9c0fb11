import { describe, expect, test } from 'vitest';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import type { Suggestion } from '../../../src/shared/suggestions.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Bench } from './bench.ts';

type Columns = Record<string, (row: number) => string | number>;

/** Spread evenly over 0 to 1, in no order. */
const spread = (row: number): number => (row * 0.6180339887) % 1;
const whole = (row: number, below: number): number => Math.floor(spread(row) * below);
const keysOf = (suggestions: Suggestion[]): string[] => suggestions.map(({ key }) => key);

function csvOf(columns: Columns, rows = 200): string {
  const lineOf = (row: number): string =>
    Object.values(columns)
      .map((cell) => `"${cell(row)}"`)
      .join();
  const lines = Array.from({ length: rows }, (_, row) => lineOf(row));
  return `${Object.keys(columns).join()}\n${lines.join('\n')}\n`;
}

async function open(bench: Bench, path: string, target: string): Promise<ExperimentInput> {
  await bench.ask('files.open', { paths: [path] });
  return { data: { main: { dataset: (await bench.datasets()).at(-1)!.name } }, target };
}

function take(experiment: ExperimentInput, suggestions: Suggestion[]): ExperimentInput {
  return suggestions.reduce<ExperimentInput>(
    (taken, { steps, change }) => ({
      ...taken,
      ...change,
      recipe: [...(taken.recipe ?? []), ...steps],
    }),
    experiment,
  );
}

const UNTIDY: Columns = {
  empty: () => '',
  country: () => 'UK',
  pressure: (row) => `${100 + whole(row, 40)}/${60 + (row % 30)}`,
  built: (row) => ['None', '0000'][row % 50] ?? 1970 + whole(row, 40),
  depth: (row) => (row % 40 === 0 ? -999 : whole(row, 5000)),
  leaves: (row) => 100 * whole(row, 24) + ((row * 7) % 60),
  customerId: (row) => 70_000 + 3 * row,
  town: (row) => ['Ely', 'ELY', 'Rye'][row % 3],
  street: (row) => ['High St', 'High  St', 'Mill Lane'][row % 3],
  day: (row) => new Date(Date.UTC(2020, 0, 3 * row)).toISOString().slice(0, 10),
  y: (row) => Math.exp(8 * spread(row)),
};

test('offers a step for each fault, and nothing more once they are taken', async () => {
  const bench = new Bench();
  const given = await open(bench, bench.file('untidy.csv', csvOf(UNTIDY)), 'y');
  const suggestions = await bench.ask('recipe.suggest', { experiment: given });
  const parts = [1, 2].map((part) => ({
    column: 'pressure',
    part,
    name: `pressure_${part}`,
    type: 'number',
  }));
  const experiment = take(given, suggestions);
  expect(experiment.targetTransform).toBe('log');
  expect(experiment.recipe).toEqual([
    { step: 'drop', columns: ['empty'] },
    { step: 'drop', columns: ['country'] },
    { step: 'split', separator: '/', parts },
    { step: 'missingCodes', rules: [{ column: 'built', codes: ['None', '0000'] }] },
    { step: 'retype', columns: ['built'], type: 'number' },
    { step: 'missingCodes', rules: [{ column: 'depth', codes: ['-999'] }] },
    { step: 'minutes', columns: ['leaves'] },
    { step: 'drop', columns: ['customerId'] },
    { step: 'tidy', columns: ['town'], case: 'lower' },
    { step: 'tidy', columns: ['street'], case: 'keep' },
    { step: 'dateParts', columns: ['day'], parts: ['month', 'weekday'] },
  ]);
  expect((await bench.ask('recipe.run', { experiment })).rows).toBe(200);
  expect(await bench.ask('recipe.suggest', { experiment })).toEqual([]);

  const ignore = Object.keys(UNTIDY).slice(2, -1);
  const named = { ...given, ignore, categorical: ['country'], task: 'classification' as const };
  expect(keysOf(await bench.ask('recipe.suggest', { experiment: named }))).toEqual(['empty']);
});

test('is quiet about columns that only resemble faults', async () => {
  const bench = new Bench();
  const columns: Columns = {
    percent: (row) => row % 100,
    price: (row) => 50 * whole(row, 48),
    year: (row) => 1900 + whole(row, 60),
    salary: (row) => 20_000 + whole(row, 90_000),
    postcode: (row) => String(whole(row, 30) * 1000).padStart(5, '0'),
    place: (row) => ['Ely, UK', 'Rye, UK', 'Pau, FR'][row % 3],
    grade: (row) => '1234567C'[row % 8],
    ticked: (row) => (row % 2 ? 'yes' : ''),
    y: (row) => Math.exp(8 * spread(row)) - 5,
  };
  const experiment = await open(bench, bench.file('clean.csv', csvOf(columns)), 'y');
  expect(await bench.ask('recipe.suggest', { experiment })).toEqual([]);
});

test('trusts the whole dataset over its sample, and leaves a column to predict from', async () => {
  const bench = new Bench();
  const columns: Columns = {
    rare: (row) => Number(row === 1),
    y: (row) => (row === 1 ? 0 : Math.exp(8 * spread(row))),
  };
  const large = await open(bench, bench.file('large.csv', csvOf(columns, 60_000)), 'y');
  const suggestions = await bench.ask('recipe.suggest', { experiment: large });
  expect(suggestions.map(({ change }) => change)).toEqual([{ targetTransform: 'log1p' }]);

  const lone = bench.file('lone.csv', csvOf({ id: (row) => row, y: spread }));
  expect(await bench.ask('recipe.suggest', { experiment: await open(bench, lone, 'y') })).toEqual(
    [],
  );
});

describe.skipIf(!hasSharedData)('on real tables', () => {
  test('finds what the studies mended, and nothing in clean tables', async () => {
    const bench = new Bench();
    for (const [file, target, keys] of [
      ['classic/california/housing.csv', 'median_house_value', []],
      ['classic/wine/winequality-red.csv', 'quality', []],
      ['classic/titanic/titanic.csv', 'survived', []],
      ['bike/hour.csv', 'cnt', ['identifier:instant', 'skew:cnt']],
      ['flights/1987_sample.csv', 'ArrDelay', ['empty', 'constant', 'clock']],
    ] as const) {
      const experiment = await open(bench, sharedData(file), target);
      expect(keysOf(await bench.ask('recipe.suggest', { experiment })), file).toEqual(keys);
    }
  });

  test("splits the weather's fields, and then finds the codes in them", async () => {
    const bench = new Bench();
    const raw = await open(bench, sharedData('weather'), 'SLP');
    const experiment = take(raw, await bench.ask('recipe.suggest', { experiment: raw }));
    const next = await bench.ask('recipe.suggest', { experiment });
    expect(next.find(({ key }) => key === 'sentinels')!.steps[0].rules).toEqual(
      expect.arrayContaining([
        { column: 'SLP', codes: ['99999'] },
        { column: 'WND_1', codes: ['999'] },
        { column: 'TMP_1', codes: ['9999'] },
      ]),
    );
  });
});
