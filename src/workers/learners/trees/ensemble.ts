import { z } from 'zod';
import type { BinMatrix } from '../../bins/matrix.ts';
import { withScope } from '../../pool/arena.ts';
import type { Learner } from '../learner.ts';
import { isWalkable, treeSchema, type Tree } from './tree.ts';
import { Walker } from './walker.ts';

/** Predicts `base + sum / divisor`, summing the trees' values at `maxDepth` or at a leaf above it. */
export interface Ensemble {
  base: number;
  divisor: number;
  maxDepth: number;
  trees: Tree[];
}

/** All of a tree learner but its `fit`. */
export const ensemble: Omit<Learner<BinMatrix, unknown, Ensemble>, 'fit'> = {
  fitSchema: z.object({
    base: z.number(),
    divisor: z.number().positive(),
    maxDepth: z.int().min(0),
    trees: z.array(treeSchema),
  }),

  suits: (fit, matrix) => fit.trees.every((tree) => isWalkable(tree, matrix)),

  // The fits of one run are prefixes of one list of trees, so one walk serves each depth.
  predict(matrix, rows, fits, { arena, team }, take) {
    withScope(arena, (scope) => {
      const walker = new Walker(scope, team, matrix, rows);
      const { sums } = walker;
      const predictions = new Float64Array(rows.length);
      const shortestFirst = [...fits.entries()].sort(
        ([, a], [, b]) => a.trees.length - b.trees.length,
      );
      for (const [maxDepth, alike] of Map.groupBy(shortestFirst, ([, fit]) => fit.maxDepth)) {
        let walked = 0;
        sums.fill(0);
        for (const [index, { base, divisor, trees }] of alike) {
          walker.add(trees.slice(walked), 1, maxDepth);
          walked = trees.length;
          for (let i = 0; i < sums.length; i++) predictions[i] = base + sums[i] / divisor;
          take(index, predictions);
        }
      }
    });
  },
};
