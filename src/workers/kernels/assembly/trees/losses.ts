import { ITEM_ROWS } from '../../layout';
import {
  LOSS_CLASS,
  LOSS_CLASSES,
  LOSS_CONSTANT,
  LOSS_DIFFERENCE,
  LOSS_FLAT_LOGISTIC,
  LOSS_KIND,
  LOSS_LABELS,
  LOSS_LOGISTIC,
  LOSS_NORMALISERS,
  LOSS_POISSON,
  LOSS_SCORES,
  LOSS_SIGN,
  LOSS_SOFTMAX,
  LOSS_WEIGHTS,
  SAMPLE_COUNT,
  SAMPLE_HESSIANS,
  SAMPLE_LOSS,
  SAMPLE_RESIDUALS,
} from '../../tree-layout';
import { expPair, logPair } from '../convex/exponentials';
import { real, word } from '../records';

/** Before a round of softmax, whose trees all start from the same probabilities. */
export function normaliseScores(sample: usize, item: usize, _scratch: usize): void {
  const loss = word(sample, SAMPLE_LOSS);
  const planeBytes = word(sample, SAMPLE_COUNT) * 8;
  const allBytes = planeBytes * word(loss, LOSS_CLASSES);
  const scores = word(loss, LOSS_SCORES);
  const normalisers = word(loss, LOSS_NORMALISERS);
  const end = min((item + 1) * ITEM_ROWS * 8, planeBytes);
  for (let i = item * ITEM_ROWS * 8; i < end; i += 16) {
    let most = v128.load(scores + i);
    for (let k = i; k < allBytes; k += planeBytes) most = f64x2.pmax(most, v128.load(scores + k));
    let sum = f64x2.splat(0);
    for (let k = i; k < allBytes; k += planeBytes) {
      sum = f64x2.add(sum, expPair(f64x2.sub(v128.load(scores + k), most)));
    }
    v128.store(normalisers + i, f64x2.add(most, logPair(sum)));
  }
}

/** Writes the residuals, and any hessians, of some positions. `first` is even. */
export function findResiduals(sample: usize, first: usize, count: usize): void {
  const loss = word(sample, SAMPLE_LOSS);
  const kind = word(loss, LOSS_KIND);
  const labels = word(loss, LOSS_LABELS);
  const scores = word(loss, LOSS_SCORES) + word(loss, LOSS_CLASS) * word(sample, SAMPLE_COUNT) * 8;
  const residuals = word(sample, SAMPLE_RESIDUALS);
  const constant = f64x2.splat(real(loss, LOSS_CONSTANT));
  const one = f64x2.splat(1);
  const end = (first + count) * 8;

  if (kind === LOSS_DIFFERENCE) {
    const least = f64x2.neg(constant);
    for (let i = first * 8; i < end; i += 16) {
      const difference = f64x2.sub(v128.load(labels + i), v128.load(scores + i));
      v128.store(residuals + i, f64x2.pmin(f64x2.pmax(difference, least), constant));
    }
    return;
  }
  if (kind === LOSS_SIGN) {
    for (let i = first * 8; i < end; i += 16) {
      const label = v128.load(labels + i);
      const score = v128.load(scores + i);
      const sign = v128.bitselect(one, f64x2.neg(one), f64x2.gt(label, score));
      v128.store(residuals + i, v128.bitselect(constant, sign, f64x2.eq(label, score)));
    }
    return;
  }

  const hessians = word(sample, SAMPLE_HESSIANS);
  const weights = word(loss, LOSS_WEIGHTS);
  const normalisers = word(loss, LOSS_NORMALISERS);
  const code = f64x2.splat(<f64>word(loss, LOSS_CLASS));
  for (let i = first * 8; i < end; i += 16) {
    let label = v128.load(labels + i);
    let power = v128.load(scores + i);
    if (kind === LOSS_SOFTMAX) {
      label = v128.and(one, f64x2.eq(label, code));
      power = f64x2.sub(power, v128.load(normalisers + i));
    }
    let mean = expPair(power);
    if (kind === LOSS_LOGISTIC || kind === LOSS_FLAT_LOGISTIC) {
      mean = f64x2.div(mean, f64x2.add(one, mean));
    }
    let hessian = f64x2.mul(mean, constant);
    if (kind === LOSS_FLAT_LOGISTIC) hessian = one;
    else if (kind !== LOSS_POISSON) hessian = f64x2.mul(hessian, f64x2.abs(f64x2.sub(one, mean)));
    const weight = weights ? v128.load(weights + i) : one;
    v128.store(residuals + i, f64x2.mul(f64x2.sub(label, mean), weight));
    if (hessians) v128.store(hessians + i, f64x2.mul(hessian, weight));
  }
}
