import { meanScores, type Scores } from '../../shared/metrics.ts';
import type { Confusion, Points } from '../../shared/results.ts';
import type { Frame } from '../frame/frame.ts';
import { countClasses, likeliest, widthOf, type Goal } from '../frame/goal.ts';
import {
  gather,
  testRows,
  trainingRows,
  unmarked,
  validatedRows,
  type Fold,
} from '../frame/parts.ts';
import { bandLabels, bandOf, type BandEdge } from '../learners/bands.ts';
import { countConfusion, scoreClasses } from './class-metrics.ts';
import { findMargin, pickPoints, score } from './metrics.ts';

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
  points: Points;
  confusion: Confusion | null;
  margin: number | null;
}

/** The truth and the predictions of some rows, paired by position. */
type Pair = [actual: Float64Array, predicted: Float64Array];

export function scoreFor(goal: Goal, actual: Float64Array, predicted: Float64Array): Scores {
  return goal.classes
    ? scoreClasses(actual, predicted, goal.classes.length)
    : score(actual, predicted);
}

function pairUp({ target, goal }: Frame, rows: Uint32Array, byRow: Float64Array): Pair {
  return [gather(target, rows), gather(byRow, rows, widthOf(goal))];
}

export function scoreOutOfFold(frame: Frame, folds: Fold[], outOfFold: Float64Array[]): Scores {
  return meanScores(
    outOfFold.map((byRow, repeat) =>
      scoreFor(frame.goal, ...pairUp(frame, validatedRows(folds, repeat), byRow)),
    ),
  );
}

/** `edges` are those of a model that predicts bands. */
export function assess(
  frame: Frame,
  folds: Fold[],
  { final, outOfFold }: Predictions,
  edges: BandEdge[] | null = null,
): Assessment {
  const { parts, goal, unscored } = frame;
  const testing = unmarked(testRows(parts), unscored);
  const train = pairUp(frame, unmarked(trainingRows(parts), unscored), final);
  const validation = outOfFold.length > 0 && pairUp(frame, validatedRows(folds, 0), outOfFold[0]);
  const test = testing.length > 0 && pairUp(frame, testing, final);

  const part = test ? 'test' : validation ? 'validation' : 'train';
  const [actual, predicted] = test || validation || train;
  const classes = countClasses(goal);
  const answers = classes > 0 ? actual.map((_, i) => likeliest(predicted, i, classes)) : predicted;
  const labels = goal.classes ?? (edges && bandLabels(edges));
  const codeOf = (value: number): number => (edges ? bandOf(edges, value) : value);
  return {
    train: scoreFor(goal, ...train),
    validation: validation ? scoreOutOfFold(frame, folds, outOfFold) : null,
    test: test ? scoreFor(goal, ...test) : null,
    points: pickPoints(part, actual, answers),
    confusion: labels && {
      part,
      labels,
      counts: countConfusion(actual.map(codeOf), (i) => codeOf(answers[i]), labels.length),
    },
    margin: validation && classes === 0 ? findMargin(...validation) : null,
  };
}
