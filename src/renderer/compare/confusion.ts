import { outcomesOf, type Confusion } from '../../shared/results.ts';
import { counted } from '../../shared/wording.ts';

/** A matrix of more classes cannot be read. */
export const MOST_MATRIX_CLASSES = 16;

export interface ClassFigures extends Record<'rows' | 'tp' | 'fp' | 'tn' | 'fn', number> {
  label: string;
  /** Undefined where no row is predicted as it. */
  precision?: number;
  /** Undefined where no row has it. */
  recall?: number;
}

export function total(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

export function figuresByClass(confusion: Confusion): ClassFigures[] {
  return confusion.labels.map((label, code) => {
    const outcomes = outcomesOf(confusion, code);
    const { tp, fp, fn } = outcomes;
    const shareOf = (rows: number): number | undefined => (rows > 0 ? tp / rows : undefined);
    return {
      label,
      rows: tp + fn,
      ...outcomes,
      precision: shareOf(tp + fp),
      recall: shareOf(tp + fn),
    };
  });
}

/** Of too many classes, the commonest keep their order, and the rest become one that comes last. */
export function pooled(confusion: Confusion): Confusion & { isPooled: boolean } {
  const { labels, counts, part } = confusion;
  if (labels.length <= MOST_MATRIX_CLASSES) return { ...confusion, isPooled: false };
  const sizes = counts.map(total);
  const rest = [...labels.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const kept = rest.splice(0, MOST_MATRIX_CLASSES - 1).sort((a, b) => a - b);
  const groups = [...kept.map((code) => [code]), rest];
  const between = (actual: number[], predicted: number[]): number =>
    total(actual.map((a) => total(predicted.map((p) => counts[a][p]))));
  return {
    part,
    labels: [...kept.map((code) => labels[code]), `(${counted(rest.length, 'other')})`],
    counts: groups.map((actual) => groups.map((predicted) => between(actual, predicted))),
    isPooled: true,
  };
}
