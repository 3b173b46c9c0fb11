// Checks a tree node by node against every split that there is, so that ties do not matter.
import { expect } from 'vitest';
import type { Tree } from '../../../../src/workers/learners/trees/tree.ts';
import { naiveStep } from '../../kernels/naive.ts';

export interface Audit {
  bins: number[][];
  isCategorical: boolean[];
  /** What each row adds to its node's sums. */
  terms: number[][];
  /** A split gains the quality of its sides, less that of the node. */
  quality(sums: number[]): number;
  /** Whether a side with these sums and rows is allowed. */
  allows?(sums: number[], rows: number): boolean;
  maxDepth: number;
}

export function sumsOf(terms: number[][], rows: number[]) {
  const sums = terms[0].map(() => 0);
  for (const row of rows) terms[row].forEach((term, index) => (sums[index] += term));
  return sums;
}

function gainOf({ terms, quality, allows }: Audit, rows: number[], goesLeft) {
  const sides = [rows.filter(goesLeft), rows.filter((row) => !goesLeft(row))];
  const [left, right] = sides.map((side) => sumsOf(terms, side));
  if (sides.some((side) => side.length === 0)) return -Infinity;
  if (allows && !(allows(left, sides[0].length) && allows(right, sides[1].length)))
    return -Infinity;
  return quality(left) + quality(right) - quality(left.map((sum, index) => sum + right[index]));
}

function bestGain(audit: Audit, rows: number[]) {
  const gains = audit.bins.flatMap((column, feature) => {
    const present = [...new Set(rows.map((row) => column[row]))];
    const tests = audit.isCategorical[feature]
      ? [...Array(2 ** present.length).keys()].map(
          (subset) => (bin: number) => (subset >> present.indexOf(bin)) & 1,
        )
      : present.flatMap((last) => [(bin) => bin <= last, (bin) => bin > 0 && bin <= last]);
    return tests.map((passes) => gainOf(audit, rows, (row: number) => passes(column[row])));
  });
  return Math.max(0, ...gains);
}

/** Expects every split to be a best one. Gives each node's rows, and the gain that it could have. */
export function auditSplits(tree: Tree, audit: Audit) {
  const nodes = [{ rows: [...audit.terms.keys()], depth: 0, gain: 0, isLeaf: true }];
  for (let node = 0; node < tree.weights.length; node++) {
    const { rows, depth } = nodes[node];
    const child = tree.nodes[node * 4 + 3];
    const gain = depth < audit.maxDepth ? bestGain(audit, rows) : 0;
    Object.assign(nodes[node], { gain, isLeaf: child === node });
    expect(tree.weights[node]).toBe(rows.length);
    if (child === node) continue;
    const goesTo = (next: number) => (row: number) =>
      naiveStep(tree, node, audit.bins, row) === next;
    expect(gainOf(audit, rows, goesTo(child))).toBeCloseTo(gain, 6);
    expect(depth).toBeLessThan(audit.maxDepth);
    for (const next of [child, child + 1]) {
      nodes[next] = { rows: rows.filter(goesTo(next)), depth: depth + 1, gain: 0, isLeaf: true };
    }
  }
  return nodes;
}

/** As `auditSplits`, and no leaf may be worth splitting. */
export function auditTree(tree: Tree, audit: Audit) {
  const nodes = auditSplits(tree, audit);
  for (const { gain, isLeaf } of nodes) if (isLeaf) expect(gain).toBeLessThan(1e-7);
  return nodes;
}
