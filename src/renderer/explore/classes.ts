import type { Experiment } from '../../shared/experiment.ts';
import type { GridPair, MapAnswer, RankingAnswer } from '../../shared/explore.ts';
import { describeCoding, twoClassesOf, type TwoClasses } from '../../shared/explore-classes.ts';
import type { ColumnSummary } from '../../shared/table.ts';

/** A target of classes. */
export interface ClassTarget {
  column: ColumnSummary;
  /** Null if there are more. */
  two: TwoClasses | null;
  /** The experiment's positive class is the one that sorts first, which the core counts lower. */
  isReversed: boolean;
}

/** Null for a target of numbers. Only the experiment's own target has a task or a positive class. */
export function classTargetOf(
  column: ColumnSummary,
  experiment: Pick<Experiment, 'target' | 'task' | 'positive' | 'categorical'>,
): ClassTarget | null {
  const { task, positive } =
    experiment.target === column.name ? experiment : ({} as Partial<Experiment>);
  const sorted = twoClassesOf(column);
  const isLabelled = sorted !== null || experiment.categorical.includes(column.name);
  if (column.type !== 'text' && !(task ? task === 'classification' : isLabelled)) return null;
  const isReversed = sorted !== null && sorted[0] === positive;
  return { column, two: isReversed ? [sorted[1], sorted[0]] : sorted, isReversed };
}

/** A column against itself has each class's rows on its diagonal. The commonest comes first. */
export function countsOf({ x, counts }: GridPair): { name: string; rows: number }[] {
  const classes = x.labels.map((name, at) => ({
    name,
    rows: counts[at].reduce((a, b) => a + b, 0),
  }));
  return classes.filter(({ rows }) => rows > 0).sort((a, b) => b.rows - a.rows);
}

function notesFor(two: TwoClasses, notes: string[]): string[] {
  const codings = [two, two.toReversed() as TwoClasses].map(describeCoding);
  return [codings[0], ...notes.filter((note) => !codings.includes(note))];
}

/** With a positive correlation for what goes with the positive class. */
export function rankingTowards(
  { two, isReversed }: ClassTarget,
  answer: RankingAnswer,
): RankingAnswer {
  if (!two) return answer;
  const turned = (value: number | null): number | null => (value && isReversed ? -value : value);
  const features = answer.features.map((feature) => ({
    ...feature,
    pearson: turned(feature.pearson),
    spearman: turned(feature.spearman),
  }));
  return { ...answer, features, notes: notesFor(two, answer.notes) };
}

/** With the share of the positive class for each cell's mean. */
export function mapTowards({ column, two, isReversed }: ClassTarget, answer: MapAnswer): MapAnswer {
  if (!two) return answer;
  const { min = 0, max = 1 } = column;
  const [zero, one] = isReversed ? [max, min] : [min, max];
  const cells = answer.cells.map((cell) => ({
    ...cell,
    mean: cell.mean === null ? null : Math.abs((cell.mean - zero) / (one - zero)),
  }));
  return { ...answer, cells, notes: notesFor(two, answer.notes).slice(1) };
}
