import type { Finding } from '../../shared/leaks/finding.ts';
import { nameColumns, toFinding } from '../../shared/leaks/wording.ts';
import { quoted } from '../../shared/wording.ts';

/** The fewest rows from which anything is concluded. */
export const LEAST_ROWS = 20;

/** Columns from which the target can be read off. */
export interface Giveaway {
  columns: string[];
  /** How, as a sentence. */
  how: string;
  /** `explained` is a share of the target's variance, and `agreement` one of the rows. */
  evidence: { rows: number } & ({ explained: number } | { agreement: number });
}

/** With `isAlone`, they are all the inputs that there are, and so cannot be left out. */
export function describeGiveaway(
  { columns, how, evidence }: Giveaway,
  target: string,
  { isAlone, isEach = false }: { isAlone: boolean; isEach?: boolean },
): Finding {
  const isOne = columns.length === 1;
  const verb = isOne ? 'gives' : isEach ? 'each give' : 'together give';
  const advice = isOne
    ? 'Unless it is known before the target is, leave it out.'
    : 'Leave out those that are not known before the target is.';
  return toFinding({
    kind: 'giveaway',
    columns,
    title: `${nameColumns(columns)} ${verb} ${quoted(target)} away.`,
    detail: `${how} ${isAlone ? 'There is no other input to learn from.' : advice}`,
    evidence,
    remedy: isAlone ? null : { action: 'ignore', columns },
  });
}
