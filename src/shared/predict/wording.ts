import { formatPercent } from '../explore-wording.ts';
import { counted, formatCount, quoted } from '../wording.ts';
import type { Drift, FileScore } from './results.ts';

/** 0.995 is "99.5%". */
export function formatLevel(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

/** Which rows the scores are of, and which they leave out. */
export function describeScoredRows(score: FileScore): string[] {
  const { target, rows, sampled, withoutTarget, withUnknownClass } = score;
  const sample = sampled < rows ? `a random sample of ${formatCount(sampled)} of ` : '';
  return [
    `Scored against ${quoted(target)} on ${sample}${counted(rows, 'row')}.`,
    ...(withoutTarget > 0 ? [`Left out ${counted(withoutTarget, 'row')} without it.`] : []),
    ...(withUnknownClass > 0
      ? [`Left out ${counted(withUnknownClass, 'row')} of a class that the model lacks.`]
      : []),
  ];
}

export function describeCoverage(coverage: number, level: number): string {
  return `The ${formatLevel(level)} interval holds ${formatPercent(coverage, 1)} of the true values.`;
}

/** Below this, only a gross change stands out from chance. */
const FEW_ROWS = 200;

export function describeDrift({ rows, columns }: Drift): string {
  const drifted = columns.filter(({ hasDrifted }) => hasDrifted).length;
  if (drifted > 0) {
    const inputs = counted(columns.length, 'input');
    return `${formatCount(drifted)} of ${inputs} ${drifted === 1 ? 'has' : 'have'} drifted from the training rows.`;
  }
  return rows < FEW_ROWS
    ? `No drift stands out, but ${counted(rows, 'row')} can show only a large one.`
    : 'No input has drifted from the training rows.';
}
