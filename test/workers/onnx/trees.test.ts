import { expect, test } from 'vitest';
import { TEST_BY_LIST, TEST_BY_SET } from '../../../src/workers/kernels/tree-layout.ts';
import { decodeSingle, encodeModel } from '../../../src/workers/model/model.ts';
import { writeOnnx } from '../../../src/workers/onnx/file.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { fixed, runner } from '../../main/experiment/synthetic-runs.ts';
import { context, expectSameAnswers, orderFor, runOnnx } from './exported.ts';
import { mixed, strangers, withClasses } from './tables.ts';

const run = runner();

function neighbours(value: number) {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [...new Float64Array(BigInt64Array.of(bits - 1n, bits, bits + 1n).buffer)];
}

test('a value on an edge, or one double away, takes the same branch', async () => {
  const random = randomStream(3);
  // Times that are milliseconds apart are all one 32-bit float.
  const when = times(200, (row) => (row % 9 === 0 ? NaN : 1.7e12 + row));
  const data = { when, y: times(200, random) };
  const { blob } = (await run(data, { learners: [fixed('tree', { maxDepth: 30, maxBins: 300 })] }))
    .models[0];
  const [{ binnings }] = decodeSingle(blob).estimators;
  const probes = [...binnings[0].edges].flatMap(neighbours);
  expect(probes.length).toBeGreaterThan(300);
  await expectSameAnswers(orderFor(blob, data), { when: [...probes, NaN, -1e308, 1e308] }, 0);
});

test('sets of thousands of categories take the same branches', async () => {
  const random = randomStream(4);
  const effects = times(2000, random);
  const codes = times(8000, (row) => row % effects.length);
  const data = { item: codes.map((code) => `item ${code}`), y: codes.map((code) => effects[code]) };
  const learners = [fixed('tree', { maxDepth: 9 })];
  const { blob } = (await run(data, { split: { folds: 0 }, learners })).models[0];
  const [{ nodes }] = decodeSingle(blob).estimators[0].fit.trees;
  const kinds = nodes.filter((_, at) => at % 4 === 1);
  expect([...kinds]).toEqual(expect.arrayContaining([TEST_BY_SET, TEST_BY_LIST]));
  const item = [...data.item.slice(0, effects.length), 'new', null];
  await expectSameAnswers(orderFor(blob, data), { item }, 0);
});

test('a forest stops at its own depth, and a long ensemble spans several nodes', async () => {
  const data = withClasses(mixed(300), ['a', 'b', 'c']);
  const learners = [fixed('forest', { numTrees: 3, maxDepth: 8 }), fixed('gbt', { maxIter: 100 })];
  const { model } = await run(data, { split: { folds: 0 }, learners });
  await expectSameAnswers(orderFor(model('gbt').blob, data), strangers());
  const forest = decodeSingle(model('forest').blob);
  forest.estimators[0].fit.maxDepth = 3;
  await expectSameAnswers(orderFor(encodeModel(forest), data), strangers());
});

const ROWS = { kind: ['p', 'q', 'r', 'p', 'q', 'r'], x: [NaN, NaN, NaN, 0, 0, 0] };

/** Each node is `[feature, low, span, left child]`, or a leaf's value. */
function handMade(rows: (number[] | number)[], sets: number[] = [], recipe: object[] = []) {
  const depthOf = (node: number): number => {
    const row = rows.at(node);
    return Array.isArray(row) ? 1 + Math.max(depthOf(row[3]), depthOf(row[3] + 1)) : 0;
  };
  const tree = {
    nodes: Uint32Array.from(
      rows.flatMap((row, node) => (Array.isArray(row) ? row : [0, 0, 0xffffffff, node])),
    ),
    values: Float64Array.from(rows, (row) => (Array.isArray(row) ? 0 : row)),
    weights: new Float32Array(rows.length).fill(1),
    sets: Uint32Array.from(sets),
    depth: depthOf(0),
  };
  const estimator = {
    learner: 'tree',
    bands: null,
    recipe,
    binnings: [{ categories: ['p', 'q', 'r'] }, { edges: Float64Array.of(1) }],
    fit: { link: 'identity', base: [0], divisor: 1, maxDepth: 3, trees: [tree] },
  };
  const blob = encodeModel({
    kind: 'single',
    goal: { classes: null, transform: 'none', round: false },
    inputs: [
      { kind: 'category', name: 'kind', categories: ['p', 'q', 'r'] },
      { kind: 'number', name: 'x', range: [0, 2] },
    ],
    estimators: [estimator],
    interval: null,
  });
  return orderFor(blob, ROWS);
}

test('two sets in a row stay apart when their branches differ only in where gaps go', async () => {
  const order = handMade(
    [
      [0, TEST_BY_SET, 0, 1],
      [1, 0, 1, 3],
      [0, TEST_BY_SET, 1, 5],
      10,
      20,
      [1, 1, 0, 7],
      30,
      10,
      20,
    ],
    [0b0010, 0b0100],
  );
  const { prediction } = await runOnnx(writeOnnx(order, context).bytes, ROWS);
  expect(prediction).toEqual([10, 20, 30, 10, 10, 30]);
});

test.each([
  ['factor', { shift: 0, factor: 1 + 2 ** -40 }],
  ['divisor', { min: 0, span: 1 - 2 ** -40 }],
])('a %s that is 1 as a 32-bit float still counts', async (what, entry) => {
  const step = what === 'factor' ? 'standardise' : 'minMax';
  const order = handMade([[1, 0, 1, 1], 10, 20], [], [{ step, state: [{ place: 1, ...entry }] }]);
  const rows = { kind: ['p', 'p'], x: [0.999, 1] };
  expect((await runOnnx(writeOnnx(order, context).bytes, rows)).prediction).toEqual([10, 20]);
});

test('a shift that is 0 as a 32-bit float still counts', async () => {
  const state = [{ place: 1, shift: -1e-50, factor: 1e50 }];
  const order = handMade([[1, 0, 1, 1], 10, 20], [], [{ step: 'standardise', state }]);
  const rows = { kind: ['p', 'p'], x: [-0.5e-50, 0.5e-50] };
  expect((await runOnnx(writeOnnx(order, context).bytes, rows)).prediction).toEqual([10, 20]);
});

test.each([
  ['a child beyond its end', [[1, 0, 1, 7], 10, 20]],
  ['two parents of one node', [[1, 0, 1, 1], [1, 0, 1, 3], [1, 0, 1, 3], 10, 20]],
  ['a set of numbers', [[1, TEST_BY_SET, 0, 1], 10, 20]],
])('a tree with %s is refused as damaged', (_, rows) => {
  expect(() => writeOnnx(handMade(rows, [1]), context)).toThrow('damaged');
});
