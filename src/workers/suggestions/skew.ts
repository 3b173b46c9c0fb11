import { quoted } from '../../shared/wording.ts';
import { LEAST_VALUES, type Rule } from './rule.ts';
import { runsOf } from './sketch.ts';

/** Above this, a distribution is commonly called highly skewed. */
const HIGH_SKEWNESS = 1;

const TRANSFORMS = {
  log: { apply: Math.log, noun: 'logarithm' },
  log1p: { apply: Math.log1p, noun: 'logarithm' },
  sqrt: { apply: Math.sqrt, noun: 'square root' },
};

function skewness(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const moment = (power: number): number =>
    values.reduce((sum, value) => sum + (value - mean) ** power, 0) / values.length;
  return moment(3) / moment(2) ** 1.5;
}

export const skewedTarget: Rule = (columns, { experiment, isSampled }) => {
  const { target, task, targetTransform, categorical } = experiment;
  const column = columns.find(({ name, type }) => name === target && type === 'number');
  const isLabel = task === 'classification' || categorical.includes(target);
  if (!column || isLabel || targetTransform !== 'none') return [];
  const { sorted, source } = column;
  // A zero or a negative value outside the sample would have no logarithm.
  const least = isSampled ? (source?.min ?? Math.min(0, sorted[0])) : sorted[0];
  if (least < 0 || runsOf(sorted).values.length < LEAST_VALUES) return [];

  const before = skewness(sorted);
  const [{ name, after }] = ([least > 0 ? 'log' : 'log1p', 'sqrt'] as const)
    .map((name) => ({ name, after: skewness(sorted.map(TRANSFORMS[name].apply)) }))
    .sort((a, b) => Math.abs(a.after) - Math.abs(b.after));
  if (!(before > HIGH_SKEWNESS && Math.abs(after) < before / 2)) return [];
  const { noun } = TRANSFORMS[name];
  const suggestion = {
    key: `skew:${target}`,
    title: `Train on the ${noun} of ${quoted(target)}`,
    reason:
      `A few large values would outweigh the rest: its skewness is ${before.toFixed(1)}, and that ` +
      `of its ${noun} ${after.toFixed(1)}. Predictions and scores stay on the original scale.`,
    steps: [],
    change: { targetTransform: name },
  };
  return [{ about: [column], suggestion }];
};
