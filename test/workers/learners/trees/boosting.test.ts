import { expect, test } from 'vitest';
import { InputError } from '../../../../src/shared/errors.ts';
import { gbt } from '../../../../src/workers/learners/trees/gbt.ts';
import { times } from '../../../fixtures/random.ts';
import { numbers } from '../../../fixtures/worker.ts';
import { naiveBins, sum } from '../../kernels/naive.ts';
import { auditSplits, auditTree, sumsOf } from './audit.ts';
import { fit, near, smallTable } from './fitting.ts';

const sigmoid = (score: number) => 1 / (1 + Math.exp(-score));
const softmax = (scores: number[]) =>
  scores.map((own) => 1 / sum(scores.map((score) => Math.exp(score - own))));
const clip = (value: number, most: number) => Math.max(-most, Math.min(most, value));
const mean = (values: number[]) => sum(values) / values.length;

function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Fits, and gives what an audit of its trees needs. */
function boost(grid, table) {
  const { fits, fitted, binnings, matrix } = fit('gbt', { maxDepth: 3, ...grid }, table, 12);
  const bins = naiveBins(table.cells, binnings);
  return {
    ...fits[0],
    fitted: fitted[0],
    audit: { bins, isCategorical: matrix.isCategorical, maxDepth: 3 },
  };
}

const newtonQuality =
  (penalty: number) =>
  ([gradient, hessian]: number[]) =>
    gradient ** 2 / (hessian + penalty);

const massOf = ({ target, classWeights }, code: number) =>
  target.filter((own) => own === code).length * (classWeights?.[code] ?? 1);

/** From the textbook: the first scores, a row's residual and hessian, and the prediction. */
const LOSSES = {
  logistic: {
    start: (table) => [Math.log(massOf(table, 1) / massOf(table, 0))],
    terms: (y, [score]) => [y - sigmoid(score), sigmoid(score) * sigmoid(-score)],
    link: ([score]) => sigmoid(score),
  },
  softmax: {
    start: (table) => times(3, (code) => Math.log(massOf(table, code))),
    terms(y, scores, code) {
      const share = softmax(scores)[code];
      return [Number(y === code) - share, 1.5 * share * (1 - share)];
    },
    link: softmax,
  },
  poisson: {
    start: ({ target }) => [Math.log(mean(target))],
    terms: (y, [score]) => [y - Math.exp(score), Math.exp(score + 0.7)],
    link: ([score]) => Math.exp(score),
  },
  absolute: {
    start: ({ target }) => [median(target)],
    terms: (y, [score]) => [Math.sign(y - score), 1],
    step: median,
    link: ([score]) => score,
  },
  huber: {
    start: ({ target }) => [median(target)],
    terms: (y, [score]) => [clip(y - score, 1.5), 1],
    step: (misses) => median(misses) + mean(misses.map((miss) => clip(miss - median(misses), 1.5))),
    link: ([score]) => score,
  },
};

test.each([
  ['logistic', 2, null],
  ['logistic', 2, [0.5, 3]],
  ['softmax', 3, [2, 1, 0.5]],
  ['poisson', 0, null],
  ['absolute', 0, null],
  ['huber', 0, null],
])(
  'lossType=%s, with %i classes weighted %j, takes the best splits and steps',
  (loss, classes, classWeights) => {
    const table = { ...smallTable(5, 241, classes), classWeights };
    const own = loss === 'huber' ? { huberDelta: 1.5 } : {};
    const grid = {
      lossType: loss,
      maxIter: 3,
      learningRate: 0.4,
      regParam: 2,
      minHessian: 1.7,
      ...own,
    };
    const { trees, fitted, audit } = boost(grid, table);
    const naive = LOSSES[loss];
    const scores = table.target.map(() => naive.start(table));
    const outputs = scores[0].length;
    expect(trees).toHaveLength(3 * outputs);

    for (let first = 0; first < trees.length; first += outputs) {
      const before = structuredClone(scores);
      for (let code = 0; code < outputs; code++) {
        const terms = table.target.map((y, row) =>
          naive.terms(y, before[row], code).map((term) => term * (classWeights?.[y] ?? 1)),
        );
        const rules = { quality: newtonQuality(2), allows: ([, hessian]) => hessian >= 1.7 };
        for (const { rows, isLeaf } of auditTree(trees[first + code], {
          ...audit,
          ...rules,
          terms,
        })) {
          if (!isLeaf) continue;
          const [gradient, hessian] = sumsOf(terms, rows);
          const misses = rows.map((row) => table.target[row] - before[row][0]);
          const step = naive.step?.(misses) ?? gradient / (hessian + 2);
          for (const row of rows) scores[row][code] += 0.4 * step;
        }
      }
    }
    expect(fitted).toEqual(near(scores.flatMap(naive.link)));
  },
);

test.each([
  ['squared', 0, null, (y, score) => 2 * (y - score)],
  ['absolute', 0, null, (y, score) => (y >= score ? 1 : -1)],
  ['logistic', 2, null, (y, score) => (4 * y) / (1 + Math.exp(2 * y * score))],
  ['logistic', 2, [3, 0.5], (y, score) => (4 * y) / (1 + Math.exp(2 * y * score))],
])(
  'compat=mllib boosts lossType=%s (%i classes, weighted %j) as Spark does',
  (loss, classes, classWeights, later) => {
    const table = { ...smallTable(6, 240, classes), classWeights };
    const grid = { lossType: loss, maxIter: 4, stepSize: 0.3, minInstancesPerNode: 4 };
    const { trees, fitted, audit } = boost(grid, table);
    const labels = table.target.map((y) => (classes ? 2 * y - 1 : y));
    const scores = labels.map(() => 0);
    for (const [index, tree] of trees.entries()) {
      const terms = labels.map((y, row) => {
        const weight = classWeights?.[table.target[row]] ?? 1;
        return [weight * (index === 0 ? y : later(y, scores[row])), weight];
      });
      const rules = { quality: newtonQuality(0), allows: (_, rows) => rows >= 4 };
      for (const { rows, isLeaf } of auditTree(tree, { ...audit, ...rules, terms })) {
        const [total, weight] = sumsOf(terms, rows);
        for (const row of isLeaf ? rows : [])
          scores[row] += ((index === 0 ? 1 : 0.3) * total) / weight;
      }
    }
    expect(fitted).toEqual(near(scores.map((score) => (classes ? sigmoid(2 * score) : score))));
  },
);

test('growth by leaf always splits the leaf that gains most', () => {
  const table = smallTable(7, 400);
  const { trees, audit } = boost({ maxIter: 1, numLeaves: 14, maxDepth: 6 }, table);
  const terms = table.target.map((y) => [y, 1]);
  const nodes = auditSplits(trees[0], { ...audit, maxDepth: 6, terms, quality: newtonQuality(0) });
  expect(nodes).toHaveLength(27);
  const waiting = [0];
  for (let next = 1; next < 27; next += 2) {
    const best = waiting.sort((a, b) => nodes[a].gain - nodes[b].gain).pop()!;
    expect(trees[0].nodes[best * 4 + 3]).toBe(next);
    waiting.push(next, next + 1);
  }
});

test('each tree keeps to its own share of the columns', () => {
  const { trees } = boost({ maxIter: 30, colsampleByTree: 0.34 }, smallTable(1, 300));
  const used = trees.map(({ nodes, weights }) => {
    const inner = [...weights.keys()].filter((node) => nodes[node * 4 + 3] !== node);
    return [...new Set(inner.map((node) => nodes[node * 4]))].join();
  });
  expect(new Set(used)).toEqual(new Set(['0', '1', '2']));
});

test.each([
  [{}, 0],
  [{ lossType: 'huber' }, 0],
  [{ lossType: 'absolute' }, 0],
  [{ lossType: 'poisson' }, 0],
  [{}, 2],
  [{}, 3],
])(
  'stopping early with %j and %i classes beats running on, and reads no other row',
  (own, classes) => {
    const table = {
      ...smallTable(2, 1600, classes),
      rows: Uint32Array.from(times(800, (i) => 2 * i)),
    };
    const grid = { ...own, maxIter: 120, learningRate: 0.3, maxDepth: 6 };
    const early = fit('gbt', { ...grid, patience: 8 }, table);
    const error = ({ fitted: [fitted] }) =>
      sum(
        times(800, (i) => {
          const [row, y] = [2 * i + 1, table.target[2 * i + 1]];
          return classes > 2 ? -Math.log(fitted[row * 3 + y]) : (fitted[row] - y) ** 2;
        }),
      );
    expect(early.details[0].trees).toBeLessThan(60 * Math.max(1, classes - 1));
    expect(error(early)).toBeLessThan(error(fit('gbt', grid, table)));
    expect(early.fits[0].trees[0].weights[0]).toBeCloseTo(720, -1);

    const hidden = { ...table, target: table.target.map((y, row) => (row % 2 ? NaN : y)) };
    expect(fit('gbt', { ...grid, patience: 8 }, hidden).fits).toEqual(early.fits);
  },
);

test('compat=mllib stops at the first tree that gains less than its tolerance', () => {
  const treesAt = (validationTol: number) =>
    fit(
      'gbt',
      { maxIter: 50, maxDepth: 1, earlyStopping: true, validationTol },
      smallTable(1, 2000),
    ).details[0].trees;
  expect(treesAt(0.9)).toBe(1);
  expect(treesAt(0.02)).toBeGreaterThan(3);
  expect(treesAt(0.02)).toBeLessThan(treesAt(0.001));
});

test('too few rows to stop by are all learned from', () => {
  const table = smallTable(1, 50);
  expect(fit('gbt', { earlyStopping: true }, table).fitted).toEqual(fit('gbt', {}, table).fitted);
});

test('classes that part cleanly, and wild counts, keep every prediction finite', () => {
  const x = times(200, (row) => row);
  const features = [numbers('x', x)];
  const grid = { maxIter: 300, learningRate: 1, minHessian: 0 };
  const codes = x.map((row) => +(row === 7));
  expect(fit('gbt', grid, { features, target: codes, classes: 2 }, 255).fitted[0]).toEqual(
    near(codes),
  );
  const counts = codes.map((code) => code * 1e9);
  const [fitted] = fit(
    'gbt',
    { ...grid, lossType: 'poisson' },
    { features, target: counts },
    255,
  ).fitted;
  expect(fitted.map((count) => count / 1e9)).toEqual(near(codes));
});

test.each([
  [{ lossType: 'logistic' }, 0, /lossType=logistic is for classes/],
  [{ lossType: 'logistic' }, 3, /for two classes, and the target has 3\. Use softmax/],
  [{ lossType: 'huber' }, 2, /lossType=huber is for a numeric target/],
  [{ lossType: 'poisson' }, 0, /0 or more, and a training row has -1\./],
  [{ stepSize: 0.1 }, 3, /MLlib cannot boost more than two classes/],
  [{ stepSize: 0.1, lossType: 'huber' }, 0, /MLlib cannot boost with lossType=huber/],
  [{ numLeaves: 1 }, 0, /allows no split/],
])('%j is refused with %i classes', (grid, classes, message) => {
  const table = { features: [numbers('x', [1, 2])], target: [classes ? 0 : -1, 1], classes };
  const [refusal] = fit('gbt', grid, table).fits;
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(message);
});

test('a limit on leaves lifts the default depth, but not one that is set', () => {
  const leavesOf = (grid) => {
    const [grown] = fit('gbt', { maxIter: 1, numLeaves: 63, ...grid }, smallTable(1, 500)).fits;
    return (gbt.describe(grown).nodes + 1) / 2;
  };
  expect(leavesOf({})).toBe(63);
  expect(leavesOf({ maxDepth: 5 })).toBeLessThanOrEqual(32);
});
