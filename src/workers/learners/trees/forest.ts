import { InputError } from '../../../shared/errors.ts';
import type { forest as forestDescription } from '../../../shared/learners/forest.ts';
import { countFeaturesPerNode } from '../../../shared/learners/growth.ts';
import type { tree as treeDescription } from '../../../shared/learners/tree.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import { mix, seedFor } from '../../../shared/random.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Learner, Training } from '../learner.ts';
import type { Shape } from './builder.ts';
import { ensemble, type Ensemble } from './ensemble.ts';
import { Grower } from './grower.ts';
import { shareClasses, typicalValue, weightsOfClasses } from './labels.ts';
import { MEANS, withShares, withSteps, withVotes } from './node-values.ts';
import { plainRules, type GrowthRules } from './rules.ts';
import { Sampler, type Sample } from './sampler.ts';
import type { Tree } from './tree.ts';

type ForestSetting = ValuesOf<typeof forestDescription.parameters>;
type TreeSetting = ValuesOf<typeof treeDescription.parameters>;

export const forest: Learner<BinMatrix, ForestSetting, Ensemble> = {
  ...ensemble,

  // With `auto`, MLlib gives a lone tree every feature, so it is no part of the larger forests.
  fit(training, settings, context) {
    const fits = new Map<ForestSetting, Ensemble | InputError>();
    for (const [strategy, alike] of Map.groupBy(settings, (one) => strategyOf(one, training))) {
      const settled = alike.map((setting) => ({ ...setting, featureSubsetStrategy: strategy }));
      growForest(training, settled, context).forEach((fit, index) => fits.set(alike[index], fit));
    }
    return settings.map((setting) => fits.get(setting)!);
  },

  predict(matrix, rows, fits, context, take) {
    for (const places of Map.groupBy(fits.keys(), (place) => fits[place].trees[0]).values()) {
      const alike = places.map((place) => fits[place]);
      ensemble.predict(matrix, rows, alike, context, (at, values) => take(places[at], values));
    }
  },
};

/** A forest of one tree that sees every row and feature. */
export const tree: Learner<BinMatrix, TreeSetting, Ensemble> = {
  ...ensemble,
  fit(training, settings, context) {
    const whole = { numTrees: 1, subsamplingRate: 1, bootstrap: false, extraTrees: false };
    const forests = settings.map((setting) => ({
      ...setting,
      ...whole,
      featureSubsetStrategy: 'all',
    }));
    return growForest(training, forests, context);
  },
};

function strategyOf(setting: ForestSetting, { classes }: Training<unknown>): string {
  if (setting.featureSubsetStrategy !== 'auto') return setting.featureSubsetStrategy;
  if (setting.numTrees === 1) return 'all';
  return classes ? 'sqrt' : 'onethird';
}

/** Each tree and each node has its own seed, so a smaller forest is a part of a larger one. */
function growForest(
  training: Training<BinMatrix>,
  settings: ForestSetting[],
  context: TaskContext,
): (Ensemble | InputError)[] {
  const { input: matrix, target, rows, seed, classes = 0 } = training;
  const [shared] = settings;
  const refusal = refuseImpurity(shared.impurity, classes);
  if (refusal) return settings.map(() => refusal);
  const treeCount = Math.max(...settings.map(({ numTrees }) => numTrees));
  const maxDepth = Math.max(...settings.map((setting) => setting.maxDepth));
  const { link, base, finish } = outputOf(training, shared.smoothing);

  const trees: Tree[] = [];
  withScope(context.arena, (scope) => {
    const centre = classes > 0 ? 0 : base[0];
    const residuals = scope.uncleared(Float64Array, rows.length);
    for (let i = 0; i < rows.length; i++) residuals[i] = target[rows[i]] - centre;
    const list = scope.adopt<Uint32Array>(Uint32Array, rows);
    const sampler = new Sampler(
      scope,
      context.team,
      { matrixRows: matrix.rows, rows: list, residuals, classes },
      { rate: shared.subsamplingRate, withReplacement: shared.bootstrap },
    );
    const rules = rulesFor(training, { ...shared, maxDepth });
    const grower = new Grower(scope, context, matrix, rows.length, rules);
    for (let index = 0; index < treeCount; index++) {
      context.report((0.9 * index) / treeCount);
      const sample = sampler.draw(mix(seedFor('rows', seed), index));
      const shape = grower.grow(sample, mix(seedFor('features', seed), index), shared.minInfoGain);
      trees.push(finish(shape, sample));
    }
  });
  return settings.map(({ numTrees, maxDepth }) => ({
    link,
    base,
    divisor: numTrees,
    maxDepth,
    trees: trees.slice(0, numTrees),
  }));
}

function refuseImpurity(impurity: string, classes: number): InputError | null {
  if (impurity === 'auto' || (impurity === 'variance') === (classes === 0)) return null;
  const [needs, remedy] =
    classes === 0 ? ['classes', 'variance'] : ['a numeric target', 'gini or entropy'];
  return new InputError(
    `impurity=${impurity} is for ${needs}. Use ${remedy}, or leave it at auto.`,
  );
}

function rulesFor(training: Training<BinMatrix>, setting: ForestSetting): GrowthRules {
  const features = training.input.binCounts.length;
  const featuresPerNode = countFeaturesPerNode(setting.featureSubsetStrategy, features);
  const isRandom = setting.bootstrap || setting.subsamplingRate < 1 || featuresPerNode < features;
  const impurity = setting.impurity === 'entropy' ? 'entropy' : 'gini';
  return {
    ...plainRules(setting, features),
    criterion: training.classes ? impurity : 'variance',
    classWeights: weightsOfClasses(training),
    // The middle of a gap suits new rows better; a tree without chance is kept as MLlib's is.
    thresholds: setting.extraTrees ? 'random' : isRandom ? 'middle' : 'first',
    categorySmoothing: setting.categorySmoothing,
    featuresPerNode,
  };
}

function outputOf(
  training: Training<BinMatrix>,
  smoothing: number,
): Pick<Ensemble, 'link' | 'base'> & { finish: (shape: Shape, sample: Sample) => Tree } {
  if (!training.classes) {
    const base = [typicalValue(training)];
    return { link: 'identity', base, finish: (shape, sample) => withSteps(shape, sample, MEANS) };
  }
  const rules = { classWeights: weightsOfClasses(training), smoothing };
  const shares = shareClasses(training);
  return shares.length === 2
    ? { link: 'share', base: [0], finish: (shape) => withShares(shape, rules, shares[1]) }
    : { link: 'votes', base: shares, finish: (shape) => withVotes(shape, rules) };
}
