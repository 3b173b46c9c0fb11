import type { ThresholdCounts } from './results.ts';

export const THRESHOLD_STEPS = 1000;
export const USUAL_THRESHOLD = 0.5;

export type Outcomes = Record<'tp' | 'fp' | 'tn' | 'fn', number>;

/** At the step that is nearest to the threshold. */
export function outcomesAt(counts: ThresholdCounts, threshold: number): Outcomes {
  const step = Math.round(threshold * THRESHOLD_STEPS);
  const [tp, fp] = [counts.truePositives[step], counts.falsePositives[step]];
  return { tp, fp, tn: counts.negatives - fp, fn: counts.positives - tp };
}

export type CountedScores = Record<'accuracy' | 'precision' | 'recall' | 'f1', number>;

/** A share of no rows is 0, as on the leaderboard. */
export function scoreOutcomes({ tp, fp, tn, fn }: Outcomes): CountedScores {
  return {
    accuracy: (tp + tn) / (tp + fp + tn + fn),
    precision: tp / (tp + fp) || 0,
    recall: tp / (tp + fn) || 0,
    f1: (2 * tp) / (2 * tp + fp + fn) || 0,
  };
}

/** Of those that score alike, the one nearest to a half. */
export function bestThreshold(counts: ThresholdCounts, metric: keyof CountedScores): number {
  const candidates = Array.from({ length: THRESHOLD_STEPS - 1 }, (_, step) => {
    const threshold = (step + 1) / THRESHOLD_STEPS;
    const score = scoreOutcomes(outcomesAt(counts, threshold))[metric];
    return { threshold, score, distance: Math.abs(threshold - USUAL_THRESHOLD) };
  });
  return candidates.sort((a, b) => b.score - a.score || a.distance - b.distance)[0].threshold;
}
