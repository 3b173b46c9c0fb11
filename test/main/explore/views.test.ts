import { describe, expect, test } from 'vitest';
import type { GridPair, GroupedPair, ViewOf } from '../../../src/shared/explore.ts';
import { csv } from '../../e2e/tables.ts';
import { about, awkward, ExploreHarness } from './explore-harness.ts';

const harness = new ExploreHarness();

function pair(text: string, x: string, y: string, more: Partial<ViewOf<'pair'>> = {}) {
  return harness.explore(text, { ...more, view: 'pair', x, y });
}

describe('the target', () => {
  const view = { view: 'target', target: 'y' } as const;

  test('has pandas’s moments and NumPy’s histogram, and negatives keep their sign', async () => {
    const { shapes, notes, ...counts } = await harness.explore(awkward, view);
    expect(counts).toMatchObject({ rows: 55, negatives: 3, zeros: 2 });
    expect(shapes.map(({ mean, deviation, skewness }) => [mean, deviation, skewness])).toEqual(
      about([
        [180.63636363636363, 182.12484155781144, 1.476657896684331],
        [4.20888125645933, 2.1240925957712427, -1.651812202549393],
        [11.296723596185483, 7.398851236567482, 0.036953844240733176],
      ]),
    );
    expect(shapes[0].bins).toMatchObject({ start: -20, width: 20, count: 47 });
    expect(shapes[0].counts.join('')).toBe('37551412221233011111211202000000000000000000001');
    expect(notes.join(' ')).toMatch(/negative in 3 rows.*Left out: 5 rows/);
  });

  test.each([
    ['y\n0\n1\n9', 'log(1 + x)', Math.log(20) / 3],
    ['y\n2\n2\n2', 'log(x)', Math.LN2],
  ])('%j is logged as %s, and loses no row', async (text, formula, mean) => {
    const [, logged] = (await harness.explore(text, view)).shapes;
    expect(logged).toMatchObject({ formula, mean: about(mean) });
    expect(logged.counts.reduce((a, b) => a + b)).toBe(3);
  });

  test('must be a column of numbers', async () => {
    await expect(harness.explore(awkward, { ...view, target: 'kind' })).rejects.toThrow(
      'The target "kind" is a text column. Choose a column of numbers.',
    );
    await expect(harness.explore(awkward, { ...view, target: 'fur' })).rejects.toThrow(
      'Did you mean "far"?',
    );
  });
});

describe('two columns', () => {
  test('a number by a category has pandas’s boxes, the highest first', async () => {
    const { chart, x, groups } = (await pair(awkward, 'y', 'kind')) as GroupedPair;
    expect([chart, ...x.labels]).toEqual(['boxes', 'a"b', '<b>', '__proto__']);
    expect(groups[0]).toEqual(
      about({
        rows: 18,
        mean: 230.44444444444446,
        deviation: 230.83307496269254,
        min: 2,
        max: 913,
        box: { low: 2, q1: 54.5, median: 176, q3: 357.75, high: 482 },
      }),
    );
    expect(groups[2]?.box).toEqual({ low: -5, q1: 25.75, median: 90, q3: 193.25, high: 404 });
  });

  test.each([
    [undefined, 'Jan', [146.8333, 192.2, 153.6667, 198.2, 375.8]],
    ['hour', '00:00', [71.6667, 128.5, 100.6667, 152, 620]],
    ['weekday', 'Mon', [124, 134.75, 302.2857, 244.9091, 214.375]],
    ['year', '1969', [155.9091, 218.5, 153.2778, 191]],
  ] as const)('a date by %s starts at %s, with pandas’s means', async (by, first, means) => {
    const { chart, x, groups } = (await pair(awkward, 'when', 'y', { by })) as GroupedPair;
    expect([chart, x.labels[0]]).toEqual(['means', first]);
    expect(groups.slice(0, 5).map((group) => group?.mean)).toEqual(about(means, 3));
  });

  test('two categories are counted, and rare values are pooled', async () => {
    const text = csv(['id', 'side'], 140, (row) => [
      row < 40 ? 'usual' : `rare ${row}`,
      row % 4 === 0 ? 'left' : 'right',
    ]);
    const { chart, x, y, counts } = (await pair(text, 'id', 'side')) as GridPair;
    expect([chart, ...y.labels]).toEqual(['counts', 'right', 'left']);
    expect([x.labels[0], ...counts[0]]).toEqual(['usual', 30, 10]);
    expect([x.labels[31], counts[31][0] + counts[31][1]]).toEqual(['(all others)', 70]);
  });

  test('two numbers make a density, whose extremes can be left out', async () => {
    const text = csv(['x', 'y'], 400, (row) => [row === 0 ? 1e6 : (row % 40) / 10, row % 50]);
    const whole = (await pair(text, 'x', 'y')) as GridPair;
    expect([whole.chart, whole.rows, whole.x.bins?.width]).toEqual(['density', 400, 20_000]);

    const { x, counts, notes } = (await pair(text, 'x', 'y', { trim: true })) as GridPair;
    const onEdge = counts[x.labels.indexOf('0.3 to 0.35')];
    expect(onEdge.reduce((a, b) => a + b)).toBe(10);
    expect(notes).toEqual(['Left out: 1 row beyond the axes.']);
  });

  test('what cannot be drawn says why', async () => {
    await expect(pair(awkward, 'kind', 'y', { chart: 'density' })).rejects.toThrow(
      'Choose from boxes, means, counts.',
    );
    await expect(pair(awkward, 'a', 'y', { by: 'month' })).rejects.toThrow('has no month');
    await expect(pair('a,b\n1,\n,2', 'a', 'b')).rejects.toThrow('No row has a value in "a" and');
  });
});

test('missing values are listed from the emptiest column', async () => {
  expect((await harness.explore(awkward, { view: 'missing' })).columns).toEqual([
    { name: 'b', type: 'number', missing: 9 },
    { name: 'y', type: 'number', missing: 5 },
  ]);
});

test('the map’s cells are square on the ground, and leave out what is off the globe', async () => {
  const text = 'lat,lon,y\n56,10,1\n56.1,10.1,4\n64,18,7\n99999,12,9\n60,,2';
  const view = { view: 'map', latitude: 'lat', longitude: 'lon', target: 'y', cells: 9 } as const;
  const { latitude, longitude, cells, notes } = await harness.explore(text, view);
  // At 60° north, a degree of longitude is half as long as one of latitude.
  expect([latitude.width, longitude.width]).toEqual(about([1, 2]));
  expect(cells).toEqual([
    { east: 0, north: 0, rows: 2, mean: 2.5 },
    { east: 4, north: 8, rows: 1, mean: 7 },
  ]);
  expect(notes.join(' ')).toMatch(/1 row with a missing.*1 row beyond the axes/);
});
