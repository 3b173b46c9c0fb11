import type { SharedModel } from '../export/predictions.ts';
import type { BandedFit } from '../learners/bands.ts';
import type { Ensemble } from '../learners/trees/ensemble.ts';
import { learnerFor, type Estimator } from '../model/estimator.ts';
import { isAdditive, isLinear } from './linear-reading.ts';
import { openModel, type OpenedModel } from './opened-model.ts';
import { ensembleOf } from './tree-reading.ts';

/**
 * Rough nanoseconds of one thread for one row. They come from a model's shape and not from a clock,
 * so that the samples which they size are the same on every machine.
 */
export interface Costs {
  predicting: number;
  /** For each repeat of shuffling, however many the groups. */
  perRepeat: number;
  /** For each group in each repeat. */
  perVariant: number;
}

export interface MemberShape {
  learner: string;
  fits: number;
  trees: number;
  isLinear: boolean;
  hasTreeShap: boolean;
  /** It is shuffled without predicting each row afresh for each column. */
  hasShortCut: boolean;
  /** Its trees add up to something other than its prediction. */
  isCarried: boolean;
  /** All 0 for one that has no say. */
  costs: Costs;
}

export interface ModelShape {
  inputs: string[];
  /** 0 for a numeric target. */
  classes: number;
  width: number;
  members: MemberShape[];
  /** The learner that combines the members; null for a weighted mean. */
  combiner: string | null;
}

export function outlineModel(order: { model: SharedModel }): ModelShape {
  const model = openModel(order.model);
  const members = model.members.map(({ goal, estimators }, place): MemberShape => {
    const [first] = estimators;
    const costs = model.counts(place) ? estimators.map((each) => costsOf(model, each)) : [];
    const link = ensembleOf(first)?.link ?? '';
    return {
      learner: first.learner,
      fits: estimators.length,
      trees: estimators.flatMap(ensemblesOf).reduce((sum, { trees }) => sum + trees.length, 0),
      isLinear: estimators.every(isLinear),
      hasTreeShap: estimators.every((each) => ensembleOf(each) !== null),
      hasShortCut: estimators.every((each) => ensembleOf(each) !== null || isAdditive(each)),
      isCarried: goal.transform !== 'none' || ['exp', 'logistic', 'softmax'].includes(link),
      costs: {
        predicting: costs.reduce((sum, each) => sum + each.predicting, 0),
        perRepeat: costs.reduce((sum, each) => sum + each.perRepeat, 0),
        perVariant: costs.reduce((sum, each) => sum + each.perVariant, 0),
      },
    };
  });
  return {
    inputs: model.inputs.map(({ name }) => name),
    classes: model.classes,
    width: model.width,
    members,
    combiner: 'estimator' in model.combiner ? model.combiner.estimator.learner : null,
  };
}

/** The learner's own fits: one, but for bands. */
export function innerFits({ bands, fit }: Estimator): unknown[] {
  return bands ? (fit as BandedFit).fits : [fit];
}

export function ensemblesOf(estimator: Estimator): Ensemble[] {
  return estimator.binnings ? (innerFits(estimator) as Ensemble[]) : [];
}

function costsOf(model: OpenedModel, estimator: Estimator): Costs {
  const features = model.featuresOf(estimator, model.blanks).length;
  const { weights = 0 } =
    (!estimator.binnings &&
      learnerFor(estimator.learner, estimator.bands).describe?.(estimator.fit)) ||
    {};
  let walking = 0;
  let turning = 0;
  for (const { trees, maxDepth, link } of ensemblesOf(estimator)) {
    for (const { depth, weights: nodes } of trees) {
      const steps = Math.min(depth, maxDepth, Math.log2(nodes.length) + 1);
      walking += 2 + steps * (nodes.length > 2000 ? 10 : 2);
      turning += steps * (20 + 2 * steps + (link === 'votes' ? 3 * model.width : 0));
    }
  }
  const finishing = 20 * model.width;
  const predicting = finishing + 12 * features + 0.25 * weights + walking;
  if (ensembleOf(estimator)) {
    return { predicting, perRepeat: 10 * features + turning, perVariant: finishing };
  }
  return isAdditive(estimator)
    ? { predicting, perRepeat: 6 * weights, perVariant: 2 * finishing }
    : { predicting, perRepeat: predicting, perVariant: predicting };
}
