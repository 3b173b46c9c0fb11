import { z } from 'zod';
import { MOST_CLASSES, outputsOf } from '../../../shared/task.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { withScope } from '../../pool/arena.ts';
import type { Learner } from '../learner.ts';
import { countNodes, isWalkable, treeSchema, WHOLE_VOTE, type Tree } from './tree.ts';
import { Walker } from './walker.ts';

const LINKS = ['identity', 'exp', 'logistic', 'softmax', 'share', 'votes'] as const;

/**
 * An output's score is `base + sum / divisor`, summing its trees' values at `maxDepth` or at a leaf
 * above it, and `link` makes predictions of the scores. Under `softmax` the trees belong to the
 * classes in turn. Under `votes` every tree adds to all classes, and `base` has the shares in which
 * the part of the votes that is not cast is given out.
 */
export interface Ensemble {
  link: (typeof LINKS)[number];
  base: number[];
  divisor: number;
  maxDepth: number;
  trees: Tree[];
}

function linksFor(classes: number): Ensemble['link'][] {
  if (classes === 0) return ['identity', 'exp'];
  return classes === 2 ? ['logistic', 'share'] : ['softmax', 'votes'];
}

/** All of a tree learner but its `fit`. */
export const ensemble: Omit<Learner<BinMatrix, unknown, Ensemble>, 'fit'> = {
  fitSchema: z.object({
    link: z.enum(LINKS),
    base: z.array(z.number()).min(1).max(MOST_CLASSES),
    divisor: z.number().positive(),
    maxDepth: z.int().min(0),
    trees: z.array(treeSchema),
  }),

  suits: ({ link, base, trees }, matrix, classes) =>
    linksFor(classes).includes(link) &&
    base.length === outputsOf(classes) &&
    trees.every((tree) => isWalkable(tree, matrix, link === 'votes' ? classes : 0)),

  // The fits of one run are prefixes of one list of trees, so one walk serves each depth.
  predict(matrix, rows, fits, { arena, team }, take) {
    withScope(arena, (scope) => {
      const walker = new Walker(scope, team, matrix, rows, fits[0].base.length);
      const predictions = new Float64Array(walker.sums.length);
      const shortestFirst = [...fits.entries()].sort(
        ([, a], [, b]) => a.trees.length - b.trees.length,
      );
      for (const [maxDepth, alike] of Map.groupBy(shortestFirst, ([, fit]) => fit.maxDepth)) {
        let walked = 0;
        walker.sums.fill(0);
        for (const [index, fit] of alike) {
          walker.add(fit.trees.slice(walked), maxDepth);
          walked = fit.trees.length;
          if (fit.link === 'votes') countVotes(fit, walker.sums, predictions);
          else if (fit.link === 'softmax') applySoftmax(fit, walker.sums, predictions);
          else applyLink(fit, walker.sums, predictions);
          take(index, predictions);
        }
      }
    });
  },

  describe: ({ trees, maxDepth }) => ({
    trees: trees.length,
    depth: trees.reduce((most, { depth }) => Math.max(most, Math.min(depth, maxDepth)), 0),
    nodes: trees.reduce((sum, tree) => sum + countNodes(tree, maxDepth), 0),
  }),
};

function applyLink({ link, base, divisor }: Ensemble, sums: Float64Array, out: Float64Array): void {
  const { length } = out;
  for (let i = 0; i < length; i++) out[i] = base[0] + sums[i] / divisor;
  if (link === 'exp') for (let i = 0; i < length; i++) out[i] = Math.exp(out[i]);
  if (link === 'logistic') for (let i = 0; i < length; i++) out[i] = 1 / (1 + Math.exp(-out[i]));
  if (link === 'share') for (let i = 0; i < length; i++) out[i] = Math.min(1, Math.max(0, out[i]));
}

function applySoftmax({ base, divisor }: Ensemble, sums: Float64Array, out: Float64Array): void {
  const classes = base.length;
  const rows = sums.length / classes;
  for (let i = 0, at = 0; i < rows; i++, at += classes) {
    let most = -Infinity;
    for (let k = 0; k < classes; k++) {
      out[at + k] = base[k] + sums[k * rows + i] / divisor;
      most = Math.max(most, out[at + k]);
    }
    let total = 0;
    for (let k = 0; k < classes; k++) total += out[at + k] = Math.exp(out[at + k] - most);
    for (let k = 0; k < classes; k++) out[at + k] /= total;
  }
}

function countVotes({ base, divisor }: Ensemble, sums: Float64Array, out: Float64Array): void {
  const classes = base.length;
  const rows = sums.length / classes;
  const whole = divisor * WHOLE_VOTE;
  for (let i = 0; i < rows; i++) {
    let uncast = whole;
    for (let k = 0; k < classes; k++) uncast -= sums[k * rows + i];
    for (let k = 0; k < classes; k++) {
      out[i * classes + k] = (sums[k * rows + i] + uncast * base[k]) / whole;
    }
  }
}
