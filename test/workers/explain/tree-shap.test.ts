import { expect, test } from 'vitest';
import { binsOf } from '../../../src/workers/explain/tree-reading.ts';
import { treeShap } from '../../../src/workers/explain/tree-shap.ts';
import {
  NODE_CHILD,
  NODE_WORDS,
  TEST_BY_LIST,
  TEST_BY_SET,
  TEST_FEATURE,
  TEST_LOW,
  TEST_SPAN,
} from '../../../src/workers/kernels/tree-layout.ts';
import type { Ensemble } from '../../../src/workers/learners/trees/ensemble.ts';
import { WHOLE_VOTE, type Tree } from '../../../src/workers/learners/trees/tree.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { labels, numbers } from '../../fixtures/worker.ts';
import { fit, near, smallTable } from '../learners/trees/fitting.ts';
import { shapleyValues } from './brute-force.ts';

function goesLeft({ nodes, sets }: Tree, node: number, bin: number): boolean {
  const [low, span] = [TEST_LOW, TEST_SPAN].map((word) => nodes[node * NODE_WORDS + word]);
  if (low === TEST_BY_LIST) return sets.subarray(span + 1, span + 1 + sets[span]).includes(bin);
  if (low === TEST_BY_SET) return ((sets[span + Math.floor(bin / 32)] >>> (bin % 32)) & 1) === 1;
  return bin >= low && bin <= low + span;
}

function valueAt({ base }: Ensemble, { values, votes }: Tree, node: number, output: number) {
  if (!votes) return values[node];
  const shares = base.map(() => 0);
  for (const entry of votes.entries.subarray(votes.starts[node], votes.starts[node + 1])) {
    shares[entry % 256] = Math.floor(entry / 256) / WHOLE_VOTE;
  }
  return shares[output] + (1 - shares.reduce((a, b) => a + b)) * base[output];
}

/** One output's score when only some features' bins are known. */
function expectedScore(ensemble: Ensemble, known: (number | null)[], output: number): number {
  const { trees, base, divisor, maxDepth, link } = ensemble;
  const expectation = (tree: Tree, node: number, depth: number): number => {
    const left = tree.nodes[node * NODE_WORDS + NODE_CHILD];
    if (left === node || depth === maxDepth) return valueAt(ensemble, tree, node, output);
    const bin = known[tree.nodes[node * NODE_WORDS + TEST_FEATURE]];
    const below = (child: number) => expectation(tree, child, depth + 1);
    if (bin !== null) return below(goesLeft(tree, node, bin) ? left : left + 1);
    const weighted = below(left) * tree.weights[left] + below(left + 1) * tree.weights[left + 1];
    return weighted / tree.weights[node];
  };
  const own = trees.filter((_, index) => link !== 'softmax' || index % base.length === output);
  const sum = own.reduce((total, tree) => total + expectation(tree, 0, 0), 0);
  return (link === 'votes' ? 0 : base[output]) + sum / divisor;
}

/** Synthetic: `smallTable`, with three more numbers and 600 categories, of which a few matter. */
function widerTable(classes: number) {
  const rows = 1800;
  const table = smallTable(5, rows, classes);
  const random = randomStream(6);
  const codes = times(rows, (row) => row % 600);
  const extra = times(3, (place) => numbers(`extra${place}`, times(rows, random)));
  const target = table.target.map((value, row) => (codes[row] < 4 ? (classes ? 0 : 90) : value));
  const code = labels('code', codes.map(String));
  return { ...table, target, features: [...table.features, ...extra, code] };
}

const cases = [
  ['a deep tree, which asks about a feature again and again', 'tree', { maxDepth: 9 }, 0],
  ['trees that are cut short of their leaves', 'forest', { numTrees: 3, maxDepth: [2, 6] }, 0],
  ['a forest of two classes', 'forest', { numTrees: 4, maxDepth: 5, smoothing: 2 }, 2],
  ['votes for four classes', 'forest', { numTrees: 3, maxDepth: 5, smoothing: 3 }, 4],
  ['boosted log odds', 'gbt', { maxIter: 4, maxDepth: 4 }, 2],
  ['boosted scores of three classes', 'gbt', { maxIter: 3, maxDepth: 3 }, 3],
  ['a tree with no question', 'tree', { maxDepth: 0 }, 3],
] as const;

test.each(cases)('it agrees with brute force on %s', (_, learner, grid, classes) => {
  for (const table of [smallTable(1, 300, classes), widerTable(classes)]) {
    const { fits, binnings, fitted } = fit(learner, grid, table);
    const ensemble: Ensemble = fits[0];
    const count = table.features.length;
    const columns = table.features.map((feature, place) => binsOf(feature, binnings[place], 20));
    const alone = Int32Array.from(columns.keys());
    const firstTwoTogether = alone.map((feature) => Math.max(0, feature - 1));
    const width = ensemble.base.length;

    for (let row = 0; row < 20; row += count > 3 ? 7 : 1) {
      const bins = Uint16Array.from(columns, (column) => column[row]);
      for (const owners of [alone, firstTwoTogether]) {
        const players = owners[count - 1] + 1;
        const { base, contributions } = treeShap(ensemble, bins, owners, players);
        for (let output = 0; output < width; output++) {
          const worth = (subset: number) =>
            expectedScore(
              ensemble,
              Array.from(bins, (bin, feature) => (subset & (1 << owners[feature]) ? bin : null)),
              output,
            );
          const own = [...contributions].filter((__, at) => at % width === output);
          expect(own).toEqual(near(shapleyValues(players, worth), 10));
          expect(base[output]).toBeCloseTo(worth(0), 10);
          if (learner === 'gbt') continue;
          const total = own.reduce((sum, value) => sum + value, base[output]);
          expect(total).toBeCloseTo(fitted[0][row * width + output], 10);
        }
      }
    }
  }
});

test('those trees test numbers with gaps on either side, sets and lists', () => {
  const [{ trees }] = fit('tree', { maxDepth: 9 }, widerTable(0)).fits;
  const [small] = fit('tree', { maxDepth: 9 }, smallTable(1, 300)).fits[0].trees;
  const kinds = [...trees[0].nodes, ...small.nodes].filter((_, at) => at % NODE_WORDS === TEST_LOW);
  expect(new Set(kinds)).toEqual(new Set([0, 1, TEST_BY_SET, TEST_BY_LIST]));
});
