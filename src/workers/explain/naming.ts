import { bandLabels, type BandedFit } from '../learners/bands.ts';
import type { Goal } from '../frame/goal.ts';
import type { Estimator } from '../model/estimator.ts';

/** The target as a learner is taught it. */
export function nameTaught(target: string, { transform }: Goal): string {
  return {
    none: target,
    log: `log(${target})`,
    log1p: `log(1 + ${target})`,
    sqrt: `√${target}`,
  }[transform];
}

/** The classes that one of an estimator's inner fits tells apart; null for a number. */
export function classesOf({ bands, fit }: Estimator, inner: number, goal: Goal): string[] | null {
  if (!bands) return goal.classes;
  const labels = bandLabels((fit as BandedFit).edges);
  if (bands.method !== 'binary') return labels;
  const middle = bands.quantiles.filter((share) => share <= 0.5).length;
  return ['another band', labels.toSpliced(middle, 1)[inner]];
}
