import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { expandGrid } from '../../../src/shared/learners/grid.ts';
import { mix } from '../../../src/shared/random.ts';
import { measureMoments } from '../../../src/workers/learners/linear/moments.ts';
import { forest } from '../../../src/workers/learners/trees/forest.ts';
import { Growth } from '../../../src/workers/learners/trees/growth.ts';
import { Partitioner } from '../../../src/workers/learners/trees/partitioner.ts';
import { plainRules } from '../../../src/workers/learners/trees/rules.ts';
import { findCutoffs, Sampler } from '../../../src/workers/learners/trees/sampler.ts';
import { Splitter } from '../../../src/workers/learners/trees/splitter.ts';
import { Walker } from '../../../src/workers/learners/trees/walker.ts';
import { Scope } from '../../../src/workers/pool/arena.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { binAll, numbers, taskContext } from '../../fixtures/worker.ts';
import { naiveBins, naiveSplit, naiveWalk, randomTable, sum } from './naive.ts';

const context = taskContext();
const { arena, team } = context;

// The widths reach past one search's 64 bytes, and 300 bins need two bytes each.
const shapes = fc.record({
  seed: fc.integer({ min: 1, max: 1e9 }),
  rows: fc.integer({ min: 2, max: 700 }),
  width: fc.constantFrom(1, 2, 3, 5, 9, 17, 33, 49, 70),
  maxBins: fc.constantFrom(2, 7, 32, 255, 300),
});

function forTables(numRuns: number, check: (table: ReturnType<typeof build>) => void) {
  fc.assert(
    fc.property(shapes, (shape) => check(build(shape))),
    { seed: 20, numRuns },
  );
}

function build({ seed, rows, width, maxBins }) {
  const table = randomTable(seed, rows, width);
  const { binnings, matrix } = binAll(context, table.features, rows, maxBins);
  const bins = naiveBins(table.cells, binnings);
  return { ...table, seed, rows, matrix, bins, scope: new Scope(arena) };
}

function draw(scope, rows: number[], residuals: number[], sampling, seed = 1) {
  const list = scope.array(Uint32Array, rows.length);
  const values = scope.array(Float64Array, rows.length);
  list.set(rows);
  values.set(residuals);
  const data = { matrixRows: rows.at(-1)! + 1, rows: list, residuals: values };
  return new Sampler(scope, team, data, sampling).draw(seed);
}

const WHOLE = { rate: 1, withReplacement: false };

function searchRoot({ scope, matrix, target, rows }, minWeight: number) {
  const sample = draw(scope, [...target.keys()], target, WHOLE);
  const rules = plainRules(
    { maxDepth: 1, minInstancesPerNode: minWeight },
    matrix.binCounts.length,
  );
  const growth = new Growth(scope, context, matrix, rules);
  growth.use(sample, 1, 0);
  const node = () => ({ ...sample, depth: 0, list: sample.rows, start: 0, split: null });
  const root = { ...node(), histogram: scope.allocate(growth.histogramBytes) };
  const splitter = new Splitter(growth);
  splitter.beginTree();
  splitter.search([{ node: root, isSearched: true }]);
  return { sample, root, node, partitioner: new Partitioner(growth, rows) };
}

describe('each kernel agrees with its naive twin', () => {
  test('binValues and storeBins', () => {
    forTables(30, ({ matrix, bins, rows }) => {
      const [byRow, byColumn, , rowBytes] = arena.view(Uint32Array, matrix.address, 4);
      const Bins = matrix.binBytes === 1 ? Uint8Array : Uint16Array;
      expect([...arena.view(Bins, byColumn, rows * bins.length)]).toEqual(bins.flat());
      const stored = times(rows, (row) => [
        ...arena.view(Bins, byRow + row * rowBytes, bins.length),
      ]);
      expect(stored).toEqual(times(rows, (row) => bins.map((column) => column[row])));
    });
  });

  test.each([
    WHOLE,
    { rate: 0.3, withReplacement: false },
    { rate: 1, withReplacement: true },
    { rate: 0.5, withReplacement: true },
  ])('measureResiduals and packGradients, drawing %j', (sampling) => {
    const random = randomStream(5);
    const rows = times(20_001, (index) => index * 2 + 1);
    const residuals = rows.map(() => (random() - 0.3) * 1e4);
    const sample = draw(new Scope(arena), rows, residuals, sampling, 77);

    const cutoffs = findCutoffs(sampling);
    const weights = rows.map((row) =>
      cutoffs.length === 0 ? 1 : cutoffs.filter((cutoff) => mix(77, row) >= cutoff).length,
    );
    const fixed = residuals.map((value, i) => Math.round(value * sample.scale) * weights[i]);
    const gradients = arena.view(BigInt64Array, sample.entries, rows.at(-1)! + 1);
    expect(rows.map((row) => gradients[row])).toEqual(
      fixed.map((value, i) => (BigInt(value) << BigInt(sample.countBits)) + BigInt(weights[i])),
    );
    expect(sample.totals).toEqual([sum(weights), sum(fixed), sum(weights)]);
    expect([...arena.view(Uint32Array, sample.rows, sample.count).toSorted()]).toEqual(
      rows.filter((_, i) => weights[i] > 0),
    );
    expect(sum(fixed.map(Math.abs)) * 2 ** sample.countBits).toBeLessThan(2 ** 63);
    expect(sample.totals[0] / rows.length).toBeCloseTo(sampling.rate, 1);
    const unseen = sampling.withReplacement ? Math.exp(-sampling.rate) : 1 - sampling.rate;
    expect(Math.abs(1 - sample.count / rows.length - unseen)).toBeLessThan(0.01);
  });

  test('searchSplits and partitionRows', () => {
    forTables(40, (table) => {
      const { bins, matrix, target, seed } = table;
      const minWeight = 1 + (seed % 3) * 4;
      const { root, sample, node, partitioner } = searchRoot(table, minWeight);
      const naive = naiveSplit(bins, matrix.isCategorical, target, [...target.keys()], {
        minWeight,
      });
      expect(root.split === null).toBe(naive === null);
      if (!naive) return;
      expect(root.split.gain / sample.scale ** 2 / naive.gain).toBeCloseTo(1, 9);
      // A test of categories names the lighter side.
      const isSwapped = root.split.test.set && naive.left.length > naive.right.length;
      const sides = isSwapped ? [naive.right, naive.left] : [naive.left, naive.right];
      expect(root.split.left[1] / sample.scale).toBe(sum(sides[0].map((row) => target[row])));

      const [left, right] = [node(), node()];
      partitioner.partition([{ parent: root, left, right }]);
      const rowsOf = ({ list, start, count }) => [
        ...arena.view(Uint32Array, list + start * 4, count).toSorted(),
      ];
      expect([rowsOf(left), rowsOf(right)]).toEqual(sides);
    });
  });

  test('walkTrees', () => {
    forTables(20, ({ matrix, bins, target, rows, scope, seed }) => {
      const training = {
        input: matrix,
        target: Float64Array.from(target),
        rows: rowRange(0, rows),
        seed,
      };
      const grid = { numTrees: [40], maxDepth: [14], featureSubsetStrategy: ['sqrt'] };
      const [{ trees }] = forest.fit(training, expandGrid('forest', grid), context);
      const some = training.rows.filter((row) => row % 3 !== 1);
      const maxDepth = seed % 15;
      const walker = new Walker(scope, team, matrix, some);
      walker.add(trees, maxDepth);
      expect([...walker.sums]).toEqual(
        [...some].map((row) => sum(trees.map((tree) => naiveWalk(tree, bins, row, maxDepth)))),
      );
    });
  });

  test.each([
    [1, 3],
    [3, 504],
    [4, 505],
    [11, 2000],
  ])('accumulateGram, on %i columns of %i rows', (width, rows) => {
    const random = randomStream(width);
    const columns = times(width, (column) => times(rows, () => random() * (column + 1) + 1e6));
    const features = columns.map((values) => numbers('x', values));
    const { means, covariances } = measureMoments(features, rowRange(0, rows), context);
    const naiveMeans = columns.map((values) => sum(values) / rows);
    const naive = columns.flatMap((a, j) =>
      columns.map(
        (b, k) => sum(a.map((x, i) => (x - naiveMeans[j]) * (b[i] - naiveMeans[k]))) / rows,
      ),
    );
    expect([...means]).toEqual(naiveMeans.map((mean) => expect.closeTo(mean, 6)));
    expect([...covariances]).toEqual(naive.map((value) => expect.closeTo(value, 9)));
  });
});
