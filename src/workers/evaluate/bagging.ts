import type { Details } from '../../shared/results.ts';
import { readingRows, rowRange } from '../frame/feature.ts';
import { sharedArray, toFeature, type Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import type { Fold } from '../frame/parts.ts';
import { learnerFor } from '../model/estimator.ts';
import type { ModelInput } from '../model/inputs.ts';
import { encodeModel } from '../model/model.ts';
import { applySingle } from '../model/single.ts';
import type { TaskContext } from '../pool/context.ts';
import { assess } from './assessment.ts';
import type { FinishedModel } from './fitting.ts';
import { takeFit } from './kept-fits.ts';

/** A setting's fits beside the folds: the `place`th of each fold's `kept`. */
export interface Bag {
  kept: Uint8Array[];
  place: number;
  /** What fitting them took. */
  seconds: number;
  details: Details;
}

const BLOCK_CELLS = 16_000_000;

/** Makes one model of a bag, and predicts every row as that model will once it is saved. */
export function finishBag(
  order: { frame: Frame; folds: Fold[]; bag: Bag; outOfFold: Float64Array[]; inputs: ModelInput[] },
  context: TaskContext,
): FinishedModel {
  const { frame, folds, bag, outOfFold, inputs } = order;
  const { goal, target } = frame;
  const estimators = bag.kept.map((kept) => takeFit(kept, bag.place));
  const features = frame.inputs.map(toFeature);
  const width = widthOf(goal);
  const final = sharedArray(Float64Array, target.length * width);
  const size = Math.ceil(BLOCK_CELLS / (features.length + 8 * width));
  for (let first = 0; first < target.length; first += size) {
    context.report(first / target.length);
    const rows = rowRange(first, Math.min(size, target.length - first));
    const block = features.map((feature) => readingRows(feature, rows));
    final.set(applySingle({ goal, estimators }, block, rows.length, context), first * width);
  }

  const { interval, ...assessment } = assess(frame, folds, { final, outOfFold });
  const learner = learnerFor(estimators[0].learner, null);
  const cautions = new Set(estimators.flatMap(({ fit }) => learner.caution?.(fit) ?? []));
  return {
    ...assessment,
    blob: encodeModel({ kind: 'single', goal, inputs, estimators, interval }),
    predictions: final,
    details: { ...bag.details, fits: estimators.length },
    inputs: inputs.filter(({ isUnused }) => !isUnused).map(({ name }) => name),
    cautions: [...cautions, ...assessment.cautions],
    seconds: bag.seconds,
  };
}
