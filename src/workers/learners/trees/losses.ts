import { InputError } from '../../../shared/errors.ts';
import type { gbt as description } from '../../../shared/learners/gbt.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import { gather } from '../../frame/parts.ts';
import {
  LOSS_DIFFERENCE,
  LOSS_FLAT_LOGISTIC,
  LOSS_LOGISTIC,
  LOSS_POISSON,
  LOSS_SIGN,
  LOSS_SOFTMAX,
} from '../../kernels/tree-layout.ts';
import { quantile } from '../../recipe/order-statistics.ts';
import type { Training } from '../learner.ts';
import type { Ensemble } from './ensemble.ts';
import { shareClasses, typicalValue } from './labels.ts';

export type BoostingSetting = ValuesOf<typeof description.parameters>;

export type LossName = 'squared' | 'absolute' | 'huber' | 'poisson' | 'logistic' | 'softmax';

/** What the trees of one round are fitted to, and how far they go. */
export interface Round {
  /** As LOSS_KIND and LOSS_CONSTANT. */
  kind: number;
  constant: number;
  rate: number;
  minGain: number;
}

export const LINKS: Record<LossName, Ensemble['link']> = {
  squared: 'identity',
  absolute: 'identity',
  huber: 'identity',
  poisson: 'exp',
  logistic: 'logistic',
  softmax: 'softmax',
};

/** The longest Newton step. A true step in log odds is seldom longer; a wild one may be 1,000. */
export const LONGEST_STEPS: Partial<Record<LossName, number>> = {
  poisson: 3,
  logistic: 10,
  softmax: 10,
};

/** Newton's step overshoots a count that is far above its prediction, so it is about halved. */
const POISSON_DAMPING = Math.exp(0.7);
/** A class that the rows lack starts as if it had this much of one row. */
const ABSENT_ROWS = 0.01;

/** Settles `auto`, or says why the setting cannot learn this target. */
export function chooseLoss(
  { lossType: loss, compat }: BoostingSetting,
  training: Training<unknown>,
): LossName | InputError {
  const { classes = 0 } = training;
  const isForClasses = loss === 'logistic' || loss === 'softmax';
  if (loss !== 'auto' && isForClasses !== classes > 0) {
    return new InputError(
      isForClasses
        ? `lossType=${loss} is for classes, and the target is a number. Use squared, absolute, huber or poisson.`
        : `lossType=${loss} is for a numeric target, and this one has classes. Leave the loss at auto.`,
    );
  }
  if (loss === 'logistic' && classes > 2) {
    return new InputError(
      `lossType=logistic is for two classes, and the target has ${classes}. Use softmax or auto.`,
    );
  }
  if (compat === 'mllib' && (classes > 2 || loss === 'huber' || loss === 'poisson')) {
    const lack = classes > 2 ? 'more than two classes' : `with lossType=${loss}`;
    return new InputError(
      `MLlib cannot boost ${lack}. Use compat=none, with learningRate in place of stepSize.`,
    );
  }
  if (classes > 0) return classes > 2 ? 'softmax' : 'logistic';
  if (loss === 'poisson') return refuseCounts(training) ?? loss;
  return loss === 'auto' ? 'squared' : (loss as LossName);
}

function refuseCounts({ target, rows }: Training<unknown>): InputError | null {
  const negative = rows.find((row) => target[row] < 0);
  if (negative === undefined) return null;
  return new InputError(
    `lossType=poisson needs a target of 0 or more, and a training row has ${target[negative]}. ` +
      'Use another loss, or filter out such rows.',
  );
}

/** Each output's score before any tree. */
export function findBase(
  loss: LossName,
  { compat }: BoostingSetting,
  training: Training<unknown>,
): number[] {
  const { target, rows, classes } = training;
  // MLlib starts from 0, but its first tree is taken in full, and so undoes any other start.
  if (compat === 'mllib') return [classes ? 0 : typicalValue(training)];
  const logOf = (mean: number): number => Math.log(mean > 0 ? mean : ABSENT_ROWS / rows.length);
  if (classes) {
    const logs = shareClasses(training).map(logOf);
    return classes === 2 ? [logs[1] - logs[0]] : logs;
  }
  if (loss === 'absolute' || loss === 'huber') return [quantile(gather(target, rows), 0.5)];
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += target[rows[i]];
  return [loss === 'poisson' ? logOf(total / rows.length) : total / rows.length];
}

/** `delta` is Huber's, or else infinite. */
export function planRound(
  loss: LossName,
  setting: BoostingSetting,
  { index, classes, delta }: { index: number; classes: number; delta: number },
): Round {
  if (setting.compat === 'mllib') return planMllibRound(loss, setting, index);
  const [kind, constant] = {
    squared: [LOSS_DIFFERENCE, Infinity],
    absolute: [LOSS_SIGN, 0],
    huber: [LOSS_DIFFERENCE, delta],
    poisson: [LOSS_POISSON, POISSON_DAMPING],
    logistic: [LOSS_LOGISTIC, 1],
    // Every class takes its step at once, and one of them is redundant (Friedman, 2001).
    softmax: [LOSS_SOFTMAX, classes / (classes - 1)],
  }[loss];
  return { kind, constant, rate: setting.learningRate, minGain: setting.minInfoGain };
}

/**
 * MLlib fits its first tree to the labels (±1 for classes) and takes it in full. It fits the later
 * ones to a multiple of our residual. Its score for classes is half the log odds.
 */
function planMllibRound(loss: LossName, setting: BoostingSetting, index: number): Round {
  const isFirst = index === 0;
  const weight = isFirst ? 1 : setting.stepSize;
  const round = (kind: number, constant: number, multiple: number, unit = 1): Round => ({
    kind,
    constant,
    rate: weight * multiple * unit,
    minGain: setting.minInfoGain / multiple ** 2,
  });
  if (loss === 'logistic') return round(LOSS_FLAT_LOGISTIC, 1, isFirst ? 2 : 4, 2);
  if (loss === 'absolute' && !isFirst) return round(LOSS_SIGN, 1, 1);
  return round(LOSS_DIFFERENCE, Infinity, isFirst ? 1 : 2);
}
