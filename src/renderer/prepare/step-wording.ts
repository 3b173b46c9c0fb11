import type { StepReport } from '../../shared/preparation.ts';
import { counted, formatCount } from '../../shared/wording.ts';

/** "28,872 → 3,133 rows", or the one count if no row went. */
export function describeRows(rows: NonNullable<StepReport['rows']>): string {
  const out = counted(rows.out, 'row');
  return rows.in === rows.out ? out : `${formatCount(rows.in)} → ${out}`;
}
