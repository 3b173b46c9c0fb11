import { expect, test } from 'vitest';
import {
  classTargetOf,
  mapTowards,
  rankingTowards,
} from '../../../src/renderer/explore/classes.ts';
import { twoClassesOf } from '../../../src/shared/explore-classes.ts';
import { about, ExploreHarness } from './explore-harness.ts';

const harness = new ExploreHarness();

const table = [
  'x,lat,lon,sold,coded,near',
  '1,40,2,lost,1,0',
  '2,40,2,lost,1,0.001',
  '3,40,2,lost,1,0',
  '4,40,2,kept,2,1',
  '5,41,3,kept,2,1',
  '9,41,3,,,1',
].join('\n');

async function columnOf(name: string) {
  return (await harness.table(table)).dataset.columns.find((column) => column.name === name)!;
}

test('two values are told from nearly two', async () => {
  const columns = (await harness.table(table)).dataset.columns.slice(3);
  expect(columns.map(twoClassesOf)).toEqual([['kept', 'lost'], ['1', '2'], null]);
});

test.each([
  ['sold', undefined, -1, [0.75, 0]],
  ['sold', 'kept', 1, [0.25, 1]],
  ['coded', undefined, 1, [0.25, 1]],
  ['coded', '1', -1, [0.75, 0]],
])(
  '%s with the positive class %s is ranked and mapped by it',
  async (target, positive, sign, shares) => {
    const classes = classTargetOf(await columnOf(target), { target, positive, categorical: [] })!;
    const ranking = rankingTowards(
      classes,
      await harness.explore(table, { view: 'ranking', target }),
    );
    // The correlation of 1, 2, 3, 4, 5 with 0, 0, 0, 1, 1 is 3 / √(10 × 1.2), by value and by rank.
    const r = (sign * Math.sqrt(3)) / 2;
    expect(ranking.features).toContainEqual(about({ name: 'x', rows: 5, pearson: r, spearman: r }));
    expect(ranking.notes.filter((note) => note.includes('counts as 1'))).toHaveLength(1);

    const view = { view: 'map', latitude: 'lat', longitude: 'lon', target } as const;
    const { cells } = mapTowards(classes, await harness.explore(table, view));
    expect(cells.map(({ mean }) => mean)).toEqual(about(shares));
  },
);
