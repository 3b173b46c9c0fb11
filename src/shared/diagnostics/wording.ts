import type { Prediction } from '../results.ts';
import { counted, formatCount, quoted } from '../wording.ts';
import type { Part, ScoredRows } from './results.ts';

type Rows = Pick<ScoredRows<Part | 'dataset'>, 'part' | 'rows' | 'total'>;

export const PART_NOUNS = {
  train: 'training row',
  validation: 'validation row',
  test: 'test row',
  dataset: 'row',
};

/** "120 test rows" */
export function describeScored({ part, rows, total }: Rows): string {
  const all = counted(total, PART_NOUNS[part]);
  return rows < total ? `an even sample of ${formatCount(rows)} of the ${all}` : all;
}

export function describeThreshold({
  positive,
  value,
}: NonNullable<Prediction['threshold']>): string {
  return `${quoted(positive)} is predicted where its probability is above ${value}, the model’s saved threshold.`;
}

/** "120 test rows", or each model's own where they differ. */
export function describeAllScored(models: readonly (Rows & { name: string })[]): string {
  const all = models.map(describeScored);
  if (new Set(all).size === 1) return all[0];
  return all.map((rows, place) => `${rows} for ${models[place].name}`).join('; ');
}

export function describeCurveClass(label: string | null): string {
  return label === null
    ? 'each class against the rest, all pooled'
    : `${quoted(label)} against the rest`;
}
