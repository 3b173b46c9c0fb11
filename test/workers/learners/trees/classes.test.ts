import { expect, test } from 'vitest';
import { InputError } from '../../../../src/shared/errors.ts';
import { implementations } from '../../../../src/workers/learners/registry.ts';
import { times } from '../../../fixtures/random.ts';
import { labels, numbers } from '../../../fixtures/worker.ts';
import { naiveBins, sum } from '../../kernels/naive.ts';
import { auditTree, sumsOf } from './audit.ts';
import { fit, near, smallTable } from './fitting.ts';

const IMPURITIES = {
  gini: (shares: number[]) => 1 - sum(shares.map((share) => share ** 2)),
  entropy: (shares: number[]) => -sum(shares.map((share) => share && share * Math.log2(share))),
};
const sharesOf = (masses: number[]) => masses.map((mass) => mass / sum(masses));

test.each([
  ['gini', 2, null, 16],
  ['gini', 2, [0.7, 3.1], 300],
  ['entropy', 2, [2, 0.3], 16],
  ['gini', 3, [1, 0.4, 5], 16],
  ['entropy', 6, null, 16],
  // So many cells have no place in histograms.
  ['gini', 41, null, 255],
])(
  'a tree by %s, of %i classes weighted %j, takes the best splits',
  (impurity, classes, classWeights, maxBins) => {
    const table = { ...smallTable(classes, 260, classes), classWeights };
    const grid = { impurity, maxDepth: 5, minInstancesPerNode: 3 };
    const { fits, fitted, binnings, matrix } = fit('tree', grid, table, maxBins);
    const terms = table.target.map((code) =>
      times(classes, (k) => (k === code ? (classWeights?.[k] ?? 1) : 0)),
    );
    const nodes = auditTree(fits[0].trees[0], {
      bins: naiveBins(table.cells, binnings),
      isCategorical: matrix.isCategorical,
      terms,
      quality: (masses) => -sum(masses) * IMPURITIES[impurity](sharesOf(masses)),
      allows: (_, rows) => rows >= 3,
      maxDepth: 5,
    });
    const expected: number[][] = [];
    for (const { rows } of nodes.filter(({ isLeaf }) => isLeaf)) {
      for (const row of rows) expected[row] = sharesOf(sumsOf(terms, rows)).slice(+(classes === 2));
    }
    expect(fitted[0]).toEqual(near(expected.flat()));
  },
);

test.each([
  ['gini', 2, 0.5],
  ['entropy', 2, 1],
  ['gini', 3, 0.5],
])('minInfoGain is the drop in %s per row, with %i classes', (impurity, classes, gain) => {
  const table = { features: [numbers('x', [1, 2, 3, 4])], target: [0, 0, 1, 1], classes };
  const nodesAt = (minInfoGain: number) => fit('tree', { impurity, minInfoGain }, table).details[0];
  expect(nodesAt(gain - 1e-9)).toEqual({ trees: 1, depth: 1, nodes: 3 });
  expect(nodesAt(gain + 1e-9)).toEqual({ trees: 1, depth: 0, nodes: 1 });
});

test('smoothing adds rows in the usual mix to each leaf', () => {
  const table = { features: [numbers('x', [1, 1, 1, 2])], target: [0, 0, 0, 1] };
  const shares = (classes: number) =>
    fit('tree', { smoothing: 2 }, { ...table, classes }).fitted[0];
  expect(shares(2)).toEqual(near([0.1, 0.1, 0.1, 0.5]));
  expect(shares(3).slice(6)).toEqual(near([0.9, 0.1, 0, 0.5, 0.5, 0]));
});

test('a forest’s probabilities are the mean of its trees’', () => {
  const table = smallTable(4, 300, 2);
  const binary = fit('forest', { numTrees: 9, featureSubsetStrategy: 'all', maxDepth: 1 }, table);
  const spare = fit(
    'forest',
    { numTrees: 9, featureSubsetStrategy: 'all', maxDepth: 1 },
    { ...table, classes: 3 },
  );
  expect(spare.fitted[0]).toEqual(near(binary.fitted[0].flatMap((share) => [1 - share, share, 0])));
  expect(
    binary.fitted[0].every((share) => Math.abs(share * 9 - Math.round(share * 9)) > 1e-9),
  ).toBe(true);
});

test.each([
  [0, 7, 'onethird'],
  [2, 7, 'sqrt'],
  [3, 1, 'all'],
])('with %i classes and %i trees, auto is %s', (classes, numTrees, featureSubsetStrategy) => {
  const table = smallTable(1, 200, classes);
  expect(fit('forest', { numTrees }, table).fitted).toEqual(
    fit('forest', { numTrees, featureSubsetStrategy }, table).fitted,
  );
});

test('extra trees cut at random places, and still learn', () => {
  const x = times(400, (row) => row);
  const table = { features: [numbers('x', x)], target: x.map((at) => +(at >= 200)), classes: 2 };
  const grid = { extraTrees: true, bootstrap: false, numTrees: 300, maxDepth: [1, 20] };
  const { fits, fitted } = fit('forest', grid, table, 400);
  const cuts = fits[0].trees.map(({ weights }) => weights[1]);
  const quarters = times(4, (at) => cuts.filter((cut) => Math.floor(cut / 100) === at).length);
  expect(Math.min(...quarters)).toBeGreaterThan(50);
  expect(fitted[1]).toEqual(table.target);
});

test.each(['tree', 'forest', 'gbt'])(
  '%s learns from rows that lack a class, or have only one',
  (name) => {
    const x = times(60, (row) => row);
    for (const [classes, codes] of [
      [4, [0, 3]],
      [3, [1]],
      [2, [1]],
      [2, [0]],
    ] as const) {
      const target = x.map((row) => codes[Math.floor((row * codes.length) / 60)]);
      const [fitted] = fit(name, {}, { features: [numbers('x', x)], target, classes }, 64).fitted;
      const last = classes === 2 ? [1 - fitted[59], fitted[59]] : fitted.slice(-classes);
      expect(last).toEqual(
        near(
          times(classes, (code) => +(code === codes.at(-1))),
          1,
        ),
      );
      expect(sum(last)).toBeCloseTo(1, 12);
    }
  },
);

test.each([
  ['variance', 2, /is for a numeric target\. Use gini or entropy/],
  ['gini', 0, /is for classes\. Use variance/],
])('impurity=%s is refused with %i classes', (impurity, classes, message) => {
  const [refusal] = fit('forest', { impurity }, smallTable(1, 20, classes)).fits;
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(message);
});

test('a saved model suits only its own classes, and only with sound votes', () => {
  const { fits, matrix } = fit('forest', { numTrees: 2 }, smallTable(1, 200, 3));
  const suits = (damage: (fit) => unknown, classes = 3) => {
    const copy = structuredClone(fits[0]);
    damage(copy);
    return implementations.forest.suits(copy, matrix, classes);
  };
  expect([3, 0, 2, 4].map((classes) => suits(() => null, classes))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  const damages = [
    ({ trees }) => (trees[1].votes.entries[0] |= 3),
    ({ trees }) => (trees[1].votes.starts[1] = 1e6),
    ({ trees }) => trees[1].votes.starts.fill(1e6),
    ({ trees }) => (trees[1].votes.starts = trees[1].votes.starts.slice(1)),
    ({ trees }) => delete trees[1].votes,
    (copy) => (copy.link = 'softmax'),
  ];
  expect(damages.map((damage) => suits(damage))).toEqual(damages.map(() => false));
});

test('many categories are divided among many classes', () => {
  const target = times(900, (row) => ((row % 90) * 7) % 5);
  const features = [
    labels(
      'c',
      times(900, (row) => `c${row % 90}`),
    ),
  ];
  const { fitted, details } = fit('tree', {}, { features, target, classes: 5 });
  expect(fitted[0]).toEqual(target.flatMap((code) => times(5, (k) => +(k === code))));
  expect(details[0].nodes).toBe(9);
});
