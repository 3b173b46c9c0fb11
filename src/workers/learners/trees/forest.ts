import type { forest as forestDescription } from '../../../shared/learners/forest.ts';
import type { tree as treeDescription } from '../../../shared/learners/tree.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { gather } from '../../frame/parts.ts';
import { mix, seedFor } from '../../../shared/random.ts';
import { sampleRows } from '../../frame/random.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Learner, Training } from '../learner.ts';
import { ensemble, type Ensemble } from './ensemble.ts';
import { countFeaturesPerNode, Grower } from './grower.ts';
import { Sampler } from './sampler.ts';
import type { Tree } from './tree.ts';

type ForestSetting = ValuesOf<typeof forestDescription.parameters>;
type TreeSetting = ValuesOf<typeof treeDescription.parameters>;

export const forest: Learner<BinMatrix, ForestSetting, Ensemble> = {
  ...ensemble,
  fit: growForest,
};

/** A forest of one tree that sees every row and feature. */
export const tree: Learner<BinMatrix, TreeSetting, Ensemble> = {
  ...ensemble,
  fit(training, settings, context) {
    const whole = { numTrees: 1, subsamplingRate: 1, bootstrap: false };
    const forests = settings.map((setting) => ({
      ...setting,
      ...whole,
      featureSubsetStrategy: 'all',
    }));
    return growForest(training, forests, context);
  },
};

/** Each tree and each node has its own seed, so a smaller forest is a part of a larger one. */
function growForest(
  { input: matrix, target, rows, seed }: Training<BinMatrix>,
  settings: ForestSetting[],
  context: TaskContext,
): Ensemble[] {
  const [shared] = settings;
  const treeCount = Math.max(...settings.map(({ numTrees }) => numTrees));
  const strategy = shared.featureSubsetStrategy.replace('auto', 'onethird');
  // Centring on a value that occurs keeps whole-numbered targets whole, and so their sums exact.
  const some = gather(target, sampleRows(rows, 255, seed)).sort();
  const base = some[some.length >> 1];

  const trees: Tree[] = [];
  withScope(context.arena, (scope) => {
    const list = scope.array(Uint32Array, rows.length);
    const residuals = scope.array(Float64Array, rows.length);
    list.set(rows);
    for (let i = 0; i < rows.length; i++) residuals[i] = target[rows[i]] - base;
    const sampler = new Sampler(
      scope,
      context.team,
      { matrixRows: matrix.rows, rows: list, residuals },
      { rate: shared.subsamplingRate, withReplacement: shared.bootstrap },
    );
    const grower = new Grower(scope, context.team, matrix, rows.length, {
      maxDepth: Math.max(...settings.map(({ maxDepth }) => maxDepth)),
      minWeight: shared.minInstancesPerNode,
      penalty: 0,
      featuresPerNode: countFeaturesPerNode(strategy, matrix.binCounts.length),
    });
    for (let index = 0; index < treeCount; index++) {
      context.report((0.9 * index) / treeCount);
      trees.push(
        grower.grow({
          sample: sampler.draw(mix(seedFor('rows', seed), index)),
          seed: mix(seedFor('features', seed), index),
          minGain: shared.minInfoGain,
          rate: 1,
        }),
      );
    }
  });
  return settings.map(({ numTrees, maxDepth }) => ({
    base,
    divisor: numTrees,
    maxDepth,
    trees: trees.slice(0, numTrees),
  }));
}
