import type { Outcomes } from '../../shared/diagnostics/thresholds.ts';
import { scoreOutcomes } from '../../shared/diagnostics/thresholds.ts';
import type { Scores } from '../../shared/metrics.ts';
import { scoreFor } from '../evaluate/assessment.ts';
import type { HeldOutPart } from '../evaluate/held-out.ts';
import { NUMBERS } from '../frame/goal.ts';

/** Some rows with their truth, and what one model made of them. */
export interface PredictedRows extends HeldOutPart {
  classes: string[] | null;
  threshold: number | null;
}

export type Pairs = Omit<PredictedRows, 'rows' | 'total'>;

/** The scores that count rows are taken at the saved threshold. */
export function scorePairs({ actual, predicted, classes, threshold }: Pairs): Scores {
  const scores = scoreFor({ ...NUMBERS, classes }, actual, predicted);
  if (threshold === null || classes?.length !== 2) return scores;
  return { ...scores, ...scoreOutcomes(countOutcomes(actual, predicted, threshold)) };
}

export function countOutcomes(
  actual: Float64Array,
  probabilities: Float64Array,
  threshold: number,
): Outcomes {
  const counts = [0, 0, 0, 0];
  for (let i = 0; i < actual.length; i++) {
    counts[2 * actual[i] + Number(probabilities[i] > threshold)]++;
  }
  const [tn, fp, fn, tp] = counts;
  return { tp, fp, tn, fn };
}
