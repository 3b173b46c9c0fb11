import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { csv } from '../../e2e/tables.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { about, awkward, ExploreHarness } from './explore-harness.ts';

const harness = new ExploreHarness();
const ranking = { view: 'ranking', target: 'y' } as const;

test('features are ranked with SciPy’s correlations, over the rows that have both', async () => {
  const { features, notes, sampledRows } = await harness.explore(awkward, ranking, {
    ignore: ['when'],
  });
  expect(features).toEqual(
    about([
      { name: 'a', rows: 55, pearson: 0.7168954818780492, spearman: 0.9245454024526272 },
      { name: 'far', rows: 55, pearson: 0.6711296620327722, spearman: 0.9084445752671765 },
      { name: 'b', rows: 47, pearson: -0.5971861788860752, spearman: -0.8401434485765631 },
    ]),
  );
  expect(sampledRows).toBeNull();
  expect(notes).toEqual(['Left out as text: "kind".', 'Left out as ignored: "when".']);
});

test('huge, tiny and infinite values, and columns that never vary with the target', async () => {
  const text = [
    'y,huge,tiny,endless,steady,apart',
    '1,1e300,3e-300,1,0.1,',
    '2,2e300,2e-300,Infinity,0.1,',
    '3,3e300,1e-300,3,0.1,',
    ',4e300,,4,7,1',
    ',,,5,8,2',
  ].join('\n');
  expect((await harness.explore(text, ranking)).features).toEqual(
    about([
      { name: 'huge', rows: 3, pearson: 1, spearman: 1 },
      { name: 'tiny', rows: 3, pearson: -1, spearman: -1 },
      { name: 'endless', rows: 2, pearson: 1, spearman: 1 },
      { name: 'steady', rows: 3, pearson: null, spearman: null },
      { name: 'apart', rows: 0, pearson: null, spearman: null },
    ]),
  );
});

test('beyond the sample’s size Pearson stays exact, and Spearman says that it is not', async () => {
  const random = randomStream(4);
  // The noise has the period of the sample's stretches, which a fixed stride would not see.
  const text = csv(['x', 'y'], 6000, (row) => {
    const x = random();
    return [x, x + (row % 4) / 3];
  });
  const exact = await harness.explore(text, ranking);
  const sampleSize = { rows: 1500, cells: 1e6, leastRows: 1 };
  const { features, sampledRows, notes } = await harness.explore(text, ranking, { sampleSize });
  expect(features[0].pearson).toBe(exact.features[0].pearson);
  expect(features[0].spearman).toBeCloseTo(exact.features[0].spearman!, 1);
  expect(sampledRows).toBe(1500);
  expect(notes[0]).toMatch(/^Spearman is estimated from a sample of 1,500 of the 6,000 rows/);
});

test('the heat map has pandas’s matrix, with the target first', async () => {
  const view = { view: 'heatmap' as const, target: 'y', columns: ['a', 'b', 'y'] };
  const { columns, pearson, rows } = await harness.explore(awkward, view);
  const [ya, yb, ab] = [0.7168954818780492, -0.5971861788860752, -0.952110793330747];
  expect(columns).toEqual(['y', 'a', 'b']);
  expect(pearson.flat()).toEqual(about([1, ya, yb, ya, 1, ab, yb, ab, 1]));
  expect(rows.flat()).toEqual([55, 55, 47, 55, 60, 51, 47, 51, 51]);
  await expect(harness.explore(awkward, { ...view, columns: ['kind'] })).rejects.toThrow(/is text/);
});

test('of 1,657 columns it keeps those nearest the target, and puts twins together', async () => {
  const random = randomStream(5);
  const names = times(1657, (column) => `c${column}`);
  const text = csv(names, 80, () => {
    const cells = times(1657, () => Math.round(random() * 100));
    cells[1500] = cells[7];
    cells[0] = cells[7] + cells[900];
    return cells;
  });
  const table = await harness.table(text);
  const { columns, notes } = await harness.answer(table, { view: 'heatmap', target: 'c0' });
  expect(columns).toHaveLength(30);
  expect(columns).toEqual(expect.arrayContaining(['c7', 'c900', 'c1500']));
  expect(Math.abs(columns.indexOf('c7') - columns.indexOf('c1500'))).toBe(1);
  expect(notes[0]).toMatch(/^Of 1,657 columns, these are the target and the 29 most/);
});

test.skipIf(!hasSharedData).each([
  [1987, 0.864364, 0.618153],
  [1997, 0.760325, 0.603095],
  [2007, 0.926205, 0.69117],
])('the flights of %i have the study’s r of DepDelay', async (year, pearson, spearman) => {
  const text = readFileSync(sharedData(`flights/${year}_sample.csv`), 'utf8');
  const { features } = await harness.explore(text, { view: 'ranking', target: 'ArrDelay' });
  expect(features[0]).toMatchObject(about({ name: 'DepDelay', pearson, spearman }, 6) as object);
});
