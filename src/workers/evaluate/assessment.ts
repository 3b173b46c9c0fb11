import { InputError } from '../../shared/errors.ts';
import { meanScores, type MetricName, type Scores } from '../../shared/metrics.ts';
import type { Confusion } from '../../shared/results.ts';
import type { Frame } from '../frame/frame.ts';
import { countClasses, likeliest, NUMBERS, restore, widthOf, type Goal } from '../frame/goal.ts';
import {
  everHeldOut,
  gather,
  heldOutRows,
  testRows,
  trainingRows,
  unmarked,
  validatedRows,
  type Fold,
} from '../frame/parts.ts';
import { bandLabels, bandOf, predictedBand, type BandedFit } from '../learners/bands.ts';
import type { Interval } from '../model/interval.ts';
import { collectGarbage } from '../pool/garbage.ts';
import { calibrate } from './calibration.ts';
import { countConfusion, scoreClasses } from './class-metrics.ts';
import { encodeHeldOut, keepPart } from './held-out.ts';
import { score } from './metrics.ts';

/** A model's predictions, indexed by row, in shared memory. */
export interface Predictions {
  /** By the model itself, for training and test rows. */
  final: Float64Array;
  /** For each repeat: each validated row's, by the fit that held it out. Empty without folds. */
  outOfFold: Float64Array[];
}

export interface Assessment {
  train: Scores;
  validation: Scores | null;
  test: Scores | null;
  heldOut: Uint8Array;
  confusion: Confusion | null;
  interval: Interval | null;
  cautions: string[];
}

/** The truth and the predictions of some rows, paired by position. */
type Pair = [actual: Float64Array, predicted: Float64Array];

/** What came of one setting, or why it failed. The others of its run stand by themselves. */
export type Outcome<Result> = Result | { error: string };

export function outcomeOf<Result>(work: () => Result): Outcome<Result> {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

/** Where only one metric is `wanted`, the dear ones among the others are left out. */
export function scoreFor(
  goal: Goal,
  actual: Float64Array,
  predicted: Float64Array,
  wanted: MetricName = 'auc',
): Scores {
  return goal.classes
    ? scoreClasses(actual, predicted, goal.classes.length, wanted === 'auc')
    : score(actual, predicted);
}

function pairUp({ target, goal }: Frame, rows: Uint32Array, byRow: Float64Array): Pair {
  return [gather(target, rows), gather(byRow, rows, widthOf(goal))];
}

/** The rows that each repeat is scored on, fold after fold. */
export function scoredByRepeat(folds: readonly Fold[]): Uint32Array[] {
  return [...Map.groupBy(folds, ({ repeat }) => repeat).values()].map((own) => {
    const parts = own.map((fold) => unmarked(heldOutRows(fold), fold.unscored));
    const rows = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
    let offset = 0;
    for (const part of parts) {
      rows.set(part, offset);
      offset += part.length;
    }
    return rows;
  });
}

function scoreOutOfFold(frame: Frame, folds: Fold[], outOfFold: Float64Array[]): Scores {
  return meanScores(
    scoredByRepeat(folds).map((rows, repeat) =>
      scoreFor(frame.goal, ...pairUp(frame, rows, outOfFold[repeat])),
    ),
  );
}

/** For work that copies whole parts of the table. */
function afterCollecting<Value>(work: () => Value): Value {
  collectGarbage();
  return work();
}

/** `bands` are those of a model that predicts bands, and `shrinkage` is a bag's. */
export function assess(
  frame: Frame,
  folds: Fold[],
  { final, outOfFold }: Predictions,
  bands: BandedFit | null = null,
  shrinkage = 1,
): Assessment {
  const { parts, goal, unscored } = frame;
  const tested = unmarked(testRows(parts), unscored);
  const testing = pairUp(frame, tested, final);
  // Not even a failure on the test rows may have a say in which models there are.
  const test = testing[0].length > 0 ? outcomeOf(() => scoreFor(goal, ...testing)) : null;
  const isTested = test !== null && !('error' in test);

  // Each part's rows are copied only for as long as they are needed, since they may be many.
  const isValidated = outOfFold.length > 0;
  const training = (): Pair => pairUp(frame, unmarked(trainingRows(parts), unscored), final);
  const validating = (): Pair => pairUp(frame, validatedRows(folds, 0), outOfFold[0]);
  const part = isTested ? 'test' : isValidated ? 'validation' : 'train';
  const [actual, predicted] = isTested ? testing : isValidated ? validating() : training();
  const classes = countClasses(goal);
  const answers = classes > 0 ? actual.map((_, i) => likeliest(predicted, i, classes)) : predicted;
  const confusion = bands
    ? confuseBands(bands, goal, [actual, answers])
    : goal.classes && {
        labels: goal.classes,
        counts: countConfusion(actual, (i) => answers[i], classes),
      };
  // New rows include outliers, so the interval allows for them even where the scores do not.
  const interval = (): Interval | null => {
    const isNonNegative = trainingRows(parts).every((row) => frame.target[row] >= 0);
    const predictions = { outOfFold: outOfFold[0], final };
    return calibrate(frame.target, predictions, everHeldOut(folds, 0), {
      isNonNegative,
      shrinkage,
    });
  };
  return {
    train: afterCollecting(() => scoreFor(goal, ...training())),
    validation: isValidated ? afterCollecting(() => scoreOutOfFold(frame, folds, outOfFold)) : null,
    test: isTested ? test : null,
    heldOut: encodeHeldOut({
      width: widthOf(goal),
      validation: isValidated ? keepPart(frame, validatedRows(folds, 0), outOfFold[0]) : null,
      test: isTested ? keepPart(frame, tested, final) : null,
    }),
    confusion: confusion && { part, ...confusion },
    interval: isValidated && classes === 0 ? afterCollecting(interval) : null,
    cautions: test && 'error' in test ? [`It has no test score. ${test.error}`] : [],
  };
}

function confuseBands(
  { edges, means }: BandedFit,
  { round }: Goal,
  [actual, predicted]: Pair,
): Omit<Confusion, 'part'> {
  const bands = { edges, means: [...restore({ ...NUMBERS, round }, Float64Array.from(means))] };
  const counts = countConfusion(
    actual.map((value) => bandOf(edges, value)),
    (i) => predictedBand(bands, predicted[i]),
    means.length,
  );
  return { labels: bandLabels(edges), counts };
}
