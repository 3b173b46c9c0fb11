import { expect, test } from 'vitest';
import { fixed, labelled, numeric, runner } from './synthetic-runs.ts';

const [alone, crowded] = [runner(1), runner(16)];
const split = { folds: 2 };

test.each([
  ['linear', numeric(900), { regParam: [0.001, 0.5, 5], elasticNetParam: [1] }],
  ['forest', labelled(900, ['p', 'q', 'r']), { numTrees: [2, 5], maxDepth: [2, 6] }],
  ['gbt', numeric(24_000), { maxIter: [2, 7], maxBins: [255] }],
])(
  '%s scores a grid on 16 threads just as it does each setting on one',
  async (name, data, grid) => {
    const { trials } = await crowded(data, { split, learners: [fixed(name, grid)] });
    expect(trials).toHaveLength(Object.values(grid).reduce((all, { length }) => all * length, 1));
    for (const { params, train, validation, test: onTest } of trials) {
      const own = Object.fromEntries(Object.keys(grid).map((key) => [key, params[key]]));
      const single = await alone(data, { split, learners: [fixed(name, own)] });
      expect(single.trials).toMatchObject([{ train, validation, test: onTest }]);
    }
  },
);
