import { countFeaturesPerNode } from '../../../shared/learners/growth.ts';
import { mix, seedFor } from '../../../shared/random.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import {
  LOSS_CLASS,
  LOSS_CLASSES,
  LOSS_CONSTANT,
  LOSS_KIND,
  LOSS_LABELS,
  LOSS_NORMALISERS,
  LOSS_SCORES,
  LOSS_WEIGHTS,
  LOSS_WORDS,
} from '../../kernels/tree-layout.ts';
import type { Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import type { Training } from '../learner.ts';
import { Grower } from './grower.ts';
import {
  findBase,
  LONGEST_STEPS,
  planRound,
  type BoostingSetting,
  type LossName,
} from './losses.ts';
import { withSteps } from './node-values.ts';
import { createRecord } from './records.ts';
import { findDelta, Renewal } from './renewal.ts';
import { plainRules, type GrowthRules } from './rules.ts';
import { Sampler } from './sampler.ts';
import type { Tree } from './tree.ts';
import { Walker } from './walker.ts';

/** Grows one round of trees after another: a tree for each output. */
export class Booster {
  readonly base: number[];
  readonly #training: Training<BinMatrix>;
  readonly #setting: BoostingSetting;
  readonly #loss: LossName;
  readonly #rules: GrowthRules;
  readonly #labels: Float64Array;
  readonly #walker: Walker;
  readonly #sampler: Sampler;
  readonly #grower: Grower;
  readonly #renewal: Renewal | null = null;
  readonly #record: ReturnType<typeof createRecord>;
  #rounds = 0;
  #latest: Tree[] = [];

  constructor(
    scope: Scope,
    context: TaskContext,
    training: Training<BinMatrix>,
    setting: BoostingSetting,
    loss: LossName,
  ) {
    const { input: matrix, target, rows, classWeights } = training;
    const { team } = context;
    const column = (): Float64Array => scope.uncleared(Float64Array, rows.length);
    this.base = findBase(loss, setting, training);
    this.#training = training;
    this.#setting = setting;
    this.#loss = loss;
    this.#rules = rulesFor(training, setting, loss);
    this.#walker = new Walker(scope, team, matrix, rows, this.base.length);
    this.#walker.start(this.base);
    const labels = column();
    for (let i = 0; i < rows.length; i++) labels[i] = target[rows[i]];
    this.#labels = labels;

    this.#record = createRecord(scope, LOSS_WORDS);
    const { words } = this.#record;
    words[LOSS_LABELS] = labels.byteOffset;
    words[LOSS_SCORES] = this.#walker.sums.byteOffset;
    words[LOSS_CLASSES] = this.base.length;
    if (loss === 'softmax') words[LOSS_NORMALISERS] = column().byteOffset;
    if (classWeights) {
      const weights = column();
      for (let i = 0; i < rows.length; i++) weights[i] = classWeights[labels[i]];
      words[LOSS_WEIGHTS] = weights.byteOffset;
    }

    const population = {
      matrixRows: matrix.rows,
      rows: this.#walker.rows,
      residuals: column(),
      hessians: this.#rules.criterion === 'newton' ? column() : null,
      loss: words.byteOffset,
    };
    const sampling = { rate: setting.subsamplingRate, withReplacement: false };
    this.#sampler = new Sampler(scope, team, population, sampling);
    this.#grower = new Grower(scope, context, matrix, rows.length, this.#rules);
    if (setting.compat !== 'mllib' && (loss === 'absolute' || loss === 'huber')) {
      const locator = new Walker(scope, team, matrix, this.#walker.rows);
      this.#renewal = new Renewal(locator, labels, this.#walker.sums);
    }
  }

  /** Huber's threshold at the present scores; 0 under any other loss. */
  findDelta(): number {
    if (this.#loss !== 'huber') return 0;
    return this.#setting.huberDelta || findDelta(this.#labels, this.#walker.sums);
  }

  growRound(): Tree[] {
    const { seed, classes = 0 } = this.#training;
    const { words, reals } = this.#record;
    const index = this.#rounds++;
    this.#walker.add(this.#latest);
    const delta = this.findDelta();
    const round = planRound(this.#loss, this.#setting, { index, classes, delta });
    words[LOSS_KIND] = round.kind;
    reals[LOSS_CONSTANT / 2] = round.constant;
    if (this.#loss === 'softmax') this.#sampler.normaliseScores();

    const longest = LONGEST_STEPS[this.#loss] ?? Infinity;
    const steps = { rate: round.rate, penalty: this.#rules.penalty, longest };
    this.#latest = this.base.map((_, output) => {
      words[LOSS_CLASS] = output;
      const sample = this.#sampler.draw(mix(seedFor('rows', seed), index));
      const treeSeed = mix(seedFor('features', seed), index * this.base.length + output);
      const tree = withSteps(this.#grower.grow(sample, treeSeed, round.minGain), sample, steps);
      this.#renewal?.renew(tree, round.rate, delta);
      return tree;
    });
    return this.#latest;
  }
}

function rulesFor(
  { input, classWeights }: Training<BinMatrix>,
  setting: BoostingSetting,
  loss: LossName,
): GrowthRules {
  const features = input.binCounts.length;
  const isMllib = setting.compat === 'mllib';
  const share = isMllib ? 1 : setting.colsampleByTree;
  const featuresPerTree = Math.max(1, Math.round(share * features));
  const strategy = setting.featureSubsetStrategy.replace('auto', 'all');
  const plain = {
    ...plainRules(setting, featuresPerTree),
    featuresPerNode: countFeaturesPerNode(strategy, featuresPerTree),
  };
  if (isMllib) return { ...plain, criterion: classWeights ? 'newton' : 'variance' };

  const isCurved = loss in LONGEST_STEPS;
  return {
    ...plain,
    criterion: isCurved ? 'newton' : 'variance',
    thresholds: 'middle',
    maxLeaves: setting.numLeaves || Infinity,
    // Where every row's hessian is 1, a least hessian is a least number of rows.
    minWeight: Math.max(plain.minWeight, isCurved ? 0 : Math.ceil(setting.minHessian)),
    minHessian: setting.minHessian,
    penalty: setting.regParam,
    categorySmoothing: setting.categorySmoothing,
    plainCategories: 4,
    categoryPenalty: setting.categorySmoothing,
    mostCategories: setting.maxSplitCategories,
  };
}
