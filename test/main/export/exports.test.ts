import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import type { ExportOptions } from '../../../src/shared/export.ts';
import { Bench } from '../api/bench.ts';
import { pointsIn } from '../../fixtures/points.ts';

const HOUSES: ExperimentInput = { data: { main: { dataset: 'houses' } }, target: 'price' };

async function exportRows(bench: Bench, options: Partial<ExportOptions>, experiment = HOUSES) {
  const path = join(bench.home, 'out.csv');
  await bench.ask('export.table', { experiment, options, path });
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  const [names, ...rows] = lines.map((line) => line.split(','));
  return { names, rows };
}

test('the test rows of an export are those that a run is scored on', async () => {
  const bench = new Bench();
  const path = await bench.dropHouses();
  const all = await exportRows(bench, { partColumn: true });
  expect(all.names).toEqual(['rooms', 'age', 'district', 'price', 'part']);
  for (const part of ['train', 'test'] as const) {
    const marked = all.rows.filter((row) => row[4] === part).map((row) => row.slice(0, 4));
    expect(marked).toHaveLength(part === 'test' ? 40 : 160);
    expect((await exportRows(bench, { rows: part })).rows).toEqual(marked);
  }

  const experiment = { ...HOUSES, learners: [{ learner: 'linear' }] };
  const { models } = await bench.ask('experiment.run', { experiment });
  await bench.workbench.close();
  const [{ actual }] = pointsIn(path, models);
  const prices = all.rows.filter((row) => row[4] === 'test').map((row) => Number(row[3]));
  expect([...actual].sort()).toEqual(prices.sort());
});

test('fitted steps learn from the training rows alone, and each row keeps its part', async () => {
  const bench = new Bench();
  await bench.dropHouses();
  const plain = await exportRows(bench, { partColumn: true });
  const recipe = [
    { step: 'outliers', columns: ['price'], factor: 0 },
    { step: 'standardise', columns: ['age'] },
  ];
  const options = { fitted: true, partColumn: true };
  const { rows } = await exportRows(bench, options, { ...HOUSES, recipe });

  const ages = rows.filter((row) => row[4] === 'train').map((row) => Number(row[1]));
  expect(ages.length).toBeLessThan(90);
  expect(ages.reduce((sum, age) => sum + age) / ages.length).toBeCloseTo(0, 10);
  const testPrices = (all: string[][]) =>
    all.filter((row) => row[4] === 'test').map((row) => row[3]);
  expect(testPrices(rows)).toEqual(testPrices(plain.rows));

  const broken = { ...HOUSES, recipe: [{ step: 'standardise', columns: ['aeg'] }] };
  await expect(exportRows(bench, options, broken)).rejects.toThrow(/^Step 1 .*"aeg"/);
});

test('LIBSVM takes a number as a category only until a fitted step has encoded it', async () => {
  const bench = new Bench();
  await bench.dropHouses();
  const featuresOfRooms = async (columns: string[]) => {
    const recipe = [{ step: 'targetEncode', columns }];
    const { legend } = await bench.ask('export.table', {
      experiment: { ...HOUSES, categorical: ['rooms'], recipe },
      options: { format: 'libsvm', fitted: true, rows: 'train' },
      path: join(bench.home, 'out.svm'),
    });
    expect(legend!.map(({ column }) => column)).not.toContain('part');
    return legend!.filter(({ column }) => column === 'rooms').length;
  };
  expect(await featuresOfRooms(['district'])).toBe(7);
  expect(await featuresOfRooms(['rooms'])).toBe(1);
});

test('the project and its sources are never written over', async () => {
  const bench = new Bench();
  const project = await bench.dropHouses();
  const link = join(bench.home, 'link.csv');
  symlinkSync(join(bench.home, 'houses.csv'), link);
  const refusals = { [project]: 'the project', [link]: 'imported from', [bench.home]: 'a folder' };
  for (const [path, reason] of Object.entries(refusals)) {
    const table = bench.ask('export.table', { experiment: HOUSES, options: {}, path });
    await expect(table).rejects.toThrow(reason);
    await expect(bench.ask('export.legend', { legend: [], path })).rejects.toThrow(reason);
  }
});

test('an export that fails or is cancelled leaves the old file, and nothing else', async () => {
  const bench = new Bench();
  await bench.dropHouses();
  const path = bench.file('out.csv', 'the old file');
  const before = readdirSync(bench.home);

  const experiment = { ...HOUSES, split: { test: 0 } };
  const failing = bench.ask('export.table', { experiment, options: { rows: 'test' }, path });
  await expect(failing).rejects.toThrow('No row is in the test part');

  const cancelled = bench.workbench.request('export.table', { experiment, options: {}, path });
  await bench.ask('job.cancel', {});
  expect(await cancelled).toMatchObject({ failure: { kind: 'cancelled' } });
  expect(readFileSync(path, 'utf8')).toBe('the old file');
  expect(readdirSync(bench.home)).toEqual(before);
});
