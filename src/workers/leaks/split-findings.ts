import type { Finding } from '../../shared/leaks/finding.ts';
import { percent, roughly, toFinding } from '../../shared/leaks/wording.ts';
import { quoted } from '../../shared/wording.ts';
import type { Duplicates } from './duplicates.ts';
import type { Flattery } from './flattery.ts';

/** `compared` is null where the twins are in separate tables, which no step can compare. */
export function describeDuplicates(
  { share, rows }: Duplicates,
  part: 'test' | 'validation',
  compared: string[] | null,
): Finding {
  return toFinding({
    kind: 'duplicates',
    columns: [],
    title: `${percent(share)} of the ${part} rows are duplicates of training rows.`,
    detail:
      'That is far more than chance would give, and a model can score well on them from memory. ' +
      (compared ? 'Keep one row of each kind.' : 'Take them out of one of the two tables.'),
    evidence: { rows, share },
    remedy: compared && { action: 'dropDuplicates', columns: compared },
  });
}

/** A split refuses a column with gaps. */
export function describeFlattery(
  by: 'group' | 'time',
  column: string,
  { ratio, rows }: Flattery,
  hasGaps: boolean,
): Finding {
  const name = quoted(column);
  const larger =
    ratio < 1.95 ? `${percent(ratio - 1)} larger` : `${roughly(ratio, 2)} times as large`;
  const words = {
    time: {
      title: `The rows have an order in time, ${name}, which a random split ignores.`,
      evidence: `A quick model's errors are ${larger} when it learns only from earlier rows.`,
      advice: 'If the model is to predict later rows, split by time',
    },
    group: {
      title: `Rows with the same ${name} are on both sides of the split.`,
      evidence: `A quick model's errors are ${larger} for a ${name} that it has not met.`,
      advice: 'If the model is to predict for new ones, keep each on one side',
    },
  }[by];
  const first = hasGaps ? `, after dropping or filling the rows that lack ${name}` : '';
  return toFinding({
    kind: by === 'time' ? 'time' : 'groups',
    columns: [column],
    title: words.title,
    detail: `${words.evidence} ${words.advice}${first}.`,
    evidence: { rows, ratio },
    remedy: hasGaps ? null : { action: 'split', by, column },
  });
}
