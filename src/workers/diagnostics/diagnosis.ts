import type { Curves, Errors, ThresholdCounts } from '../../shared/diagnostics/results.ts';
import type { Scores } from '../../shared/metrics.ts';
import { countConfusion } from '../evaluate/class-metrics.ts';
import { likeliest } from '../frame/goal.ts';
import { countAboveThresholds, separate, traceCurves } from './curves.ts';
import { describeErrors } from './errors.ts';
import { countOutcomes, scorePairs, type Pairs } from './predicted-rows.ts';

interface Findings {
  scores: Scores;
  counts: number[][] | null;
  errors: Errors | null;
  curves: Curves | null;
}

/** All predict numbers, or all classes. `label` is the class of the curves; null pools them all. */
export function diagnosePairs({
  models,
  label,
}: {
  models: Pairs[];
  label: string | null;
}): Findings[] {
  const errors = models[0].classes ? null : describeErrors(models);
  return models.map((pairs, place) => {
    const { actual, predicted, classes } = pairs;
    const scores = scorePairs(pairs);
    if (!classes) return { scores, counts: null, errors: errors![place], curves: null };
    const code = label === null ? null : classes.indexOf(label);
    return {
      scores,
      counts: confuse(pairs, classes.length),
      errors: null,
      curves: code === -1 ? null : traceCurves(separate(actual, predicted, classes.length, code)),
    };
  });
}

function confuse({ actual, predicted, threshold }: Pairs, classes: number): number[][] {
  if (classes > 2 || threshold === null) {
    return countConfusion(actual, (i) => likeliest(predicted, i, classes), classes);
  }
  const { tp, fp, tn, fn } = countOutcomes(actual, predicted, threshold);
  return [
    [tn, fp],
    [fn, tp],
  ];
}

export function countThresholds({ actual, predicted }: Pairs): Omit<ThresholdCounts, 'part'> {
  return countAboveThresholds(separate(actual, predicted, 2, 1));
}
