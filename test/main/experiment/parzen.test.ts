import { expect, test } from 'vitest';
import { ParzenSearch } from '../../../src/main/experiment/parzen.ts';
import { drawSettings, spreadRanges, type Space } from '../../../src/shared/learners/space.ts';
import { times } from '../../fixtures/random.ts';

const space: Space = {
  grid: { fitIntercept: [true, false] },
  ranges: {
    regParam: { min: 1e-4, max: 1e4 },
    elasticNetParam: { min: 0, max: 1 },
    maxIter: { min: 1, max: 101, log: false },
  },
};

/** Each axis from 0 to 1. */
const placeOf = (setting) => [
  (Math.log10(setting.regParam) + 4) / 8,
  setting.elasticNetParam,
  (setting.maxIter - 1) / 100,
];

/** Each has a least value of 0. */
const FUNCTIONS: Record<string, (place: number[], choice: boolean) => number> = {
  'a bowl': ([x, y, z]) => (x - 0.3) ** 2 + (y - 0.8) ** 2 + (z - 0.5) ** 2,
  'a slope to a corner': ([x, y, z]) => x + y + (1 - z),
  'a bowl and a choice': ([x, y], choice) => (x - 0.6) ** 2 + (y - 0.1) ** 2 + Number(choice),
  'Branin’s function': ([u, v]) => {
    const [x, y] = [15 * u - 5, 15 * v];
    const valley = y - (5.1 * x * x) / (4 * Math.PI ** 2) + (5 * x) / Math.PI - 6;
    return valley ** 2 + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x) + 10 - 0.397887;
  },
};

test.each(Object.entries(FUNCTIONS))('on %s, it ends nearer the best than chance does', (_, f) => {
  const lossOf = (setting) => f(placeOf(setting), setting.fitIntercept);
  let [guided, drawn] = [0, 0];
  for (let seed = 0; seed < 25; seed++) {
    const search = new ParzenSearch('linear', space, seed);
    const losses: number[] = [];
    // As in a run, the last two trials have not been heard of.
    while (losses.length < 40) losses.push(lossOf(search.propose(losses.slice(0, -2))));
    guided += Math.min(...losses);
    drawn += Math.min(...drawSettings('linear', space, 40, seed).map(lossOf));
  }
  expect(guided).toBeLessThan(0.7 * drawn);
});

test('a small space is tried once over, even when every trial fails', () => {
  const small = { grid: {}, ranges: { maxDepth: { min: 1, max: 12 } } };
  const search = new ParzenSearch('tree', small, 1);
  const depths = times(13, (done) => search.propose(times(done, () => Infinity))?.maxDepth);
  expect(depths.sort((a, b) => Number(a) - Number(b))).toEqual([
    ...times(12, (i) => i + 1),
    undefined,
  ]);
  expect(drawSettings('tree', small, 50, 1)).toHaveLength(12);
});

test.each([
  [{ min: 0.001, max: 10 }, [0.001, 0.01, 0.1, 1, 10]],
  [{ min: 0, max: 10, count: 3 }, [0, 5, 10]],
  [{ min: 1, max: 100, count: 3, log: false }, [1, 50.5, 100]],
  [{ min: 1.00001, max: 1.00003, count: 3, log: false }, [1.00001, 1.00002, 1.00003]],
])('a grid spreads the range %j', (regParam, values) => {
  expect(spreadRanges('linear', { grid: {}, ranges: { regParam } })).toEqual({ regParam: values });
});
