import type { Details } from '../../shared/results.ts';
import { readingRows, rowRange } from '../frame/feature.ts';
import { sharedArray, toFeature, type Frame } from '../frame/frame.ts';
import { widthOf } from '../frame/goal.ts';
import { everHeldOut, type Fold } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { learnerFor, type Estimator } from '../model/estimator.ts';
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
const MOST_COMPARED_ROWS = 3000;
/** The estimate is rough, so it is not followed far. */
const LEAST_SHRINKAGE = 0.75;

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

  const shrinkage = goal.classes ? 1 : findShrinkage(frame, folds, estimators, context);
  const { interval, ...assessment } = assess(frame, folds, { final, outOfFold }, null, shrinkage);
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

/**
 * How much smaller a bag's errors are than those of one of its fits. The mean's squared error is
 * the fits' less their variance (Krogh and Vedelsby, 1995). No row is new to all the fits, so that
 * variance is taken among those that have seen a row. They agree more than on a new row, and err
 * less. Set against the errors on new rows it would be too small, and against those on seen rows
 * too large, so it is set against their geometric mean.
 */
function findShrinkage(
  frame: Frame,
  folds: Fold[],
  estimators: Estimator[],
  context: TaskContext,
): number {
  const fits = estimators.filter((_, at) => folds[at].repeat === 0);
  const own = folds.filter(({ repeat }) => repeat === 0);
  if (fits.length < 3 || own[0].isForward) return 1;

  const rows = sampleRows(everHeldOut(folds, 0), MOST_COMPARED_ROWS, 0);
  const inputs = frame.inputs.map((column) => readingRows(toFeature(column), rows));
  const answers = fits.map((fit) =>
    applySingle({ goal: frame.goal, estimators: [fit] }, inputs, rows.length, context),
  );
  let squares = 0;
  let seenSquares = 0;
  let variances = 0;
  rows.forEach((row, i) => {
    const stranger = own.findIndex(({ parts, part }) => parts[row] === part);
    const others = answers.filter((_, at) => at !== stranger).map((values) => values[i]);
    const mean = others.reduce((sum, value) => sum + value, 0) / others.length;
    variances += others.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (others.length - 1);
    squares += (answers[stranger][i] - frame.target[row]) ** 2;
    for (const value of others) seenSquares += (value - frame.target[row]) ** 2 / others.length;
  });
  const share =
    (variances / Math.sqrt(squares) / Math.sqrt(seenSquares) || 0) * (1 - 1 / estimators.length);
  return Math.sqrt(Math.max(LEAST_SHRINKAGE ** 2, 1 - share));
}
