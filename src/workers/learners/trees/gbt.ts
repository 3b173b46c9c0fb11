import type { gbt as description } from '../../../shared/learners/gbt.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { mix, seedFor } from '../../../shared/random.ts';
import { withScope } from '../../pool/arena.ts';
import type { Learner } from '../learner.ts';
import { ensemble, type Ensemble } from './ensemble.ts';
import { countFeaturesPerNode, Grower, type TreeOrder } from './grower.ts';
import { Sampler } from './sampler.ts';
import type { Tree } from './tree.ts';
import { Walker } from './walker.ts';

type BoostingSetting = ValuesOf<typeof description.parameters>;

export const gbt: Learner<BinMatrix, BoostingSetting, Ensemble> = {
  ...ensemble,

  fit({ input: matrix, target, rows, seed }, settings, context) {
    const [shared] = settings;
    const { team } = context;
    const treeCount = Math.max(...settings.map(({ maxIter }) => maxIter));
    const strategy = shared.featureSubsetStrategy.replace('auto', 'all');
    let total = 0;
    for (let i = 0; i < rows.length; i++) total += target[rows[i]];
    const base = total / rows.length;

    const trees: Tree[] = [];
    withScope(context.arena, (scope) => {
      const walker = new Walker(scope, team, matrix, rows);
      const residuals = walker.sums;
      for (let i = 0; i < rows.length; i++) residuals[i] = target[rows[i]] - base;
      const sampler = new Sampler(
        scope,
        team,
        { matrixRows: matrix.rows, rows: walker.rows, residuals },
        { rate: shared.subsamplingRate, withReplacement: false },
      );
      const grower = new Grower(scope, team, matrix, rows.length, {
        maxDepth: shared.maxDepth,
        minWeight: shared.minInstancesPerNode,
        penalty: shared.compat === 'mllib' ? 0 : shared.regParam,
        featuresPerNode: countFeaturesPerNode(strategy, matrix.binCounts.length),
      });
      for (let index = 0; index < treeCount; index++) {
        context.report((0.9 * index) / treeCount);
        if (index > 0) walker.add([trees[index - 1]], -1);
        trees.push(
          grower.grow({
            sample: sampler.draw(mix(seedFor('rows', seed), index)),
            seed: mix(seedFor('features', seed), index),
            ...paceOf(shared, index),
          }),
        );
      }
    });
    return settings.map(({ maxIter, maxDepth }) => ({
      base,
      divisor: 1,
      maxDepth,
      trees: trees.slice(0, maxIter),
    }));
  },
};

/** MLlib takes its first tree in full, and fits the later ones to twice the residuals. */
function paceOf(setting: BoostingSetting, index: number): Pick<TreeOrder, 'rate' | 'minGain'> {
  const { compat, learningRate, stepSize, minInfoGain } = setting;
  if (compat !== 'mllib') return { rate: learningRate, minGain: minInfoGain };
  if (index === 0) return { rate: 1, minGain: minInfoGain };
  return { rate: 2 * stepSize, minGain: minInfoGain / 4 };
}
