import type { Chunk } from '../../shared/chunks.ts';
import type { Suggestion } from '../../shared/suggestions.ts';
import type { TaskContext } from '../pool/context.ts';
import { numbersAsText, sentinels } from './codes.ts';
import { untidyLabels } from './labels.ts';
import { packedFields } from './packed.ts';
import type { Rule, Setting } from './rule.ts';
import { sketchColumn, type SketchOrder } from './sketch.ts';
import { skewedTarget } from './skew.ts';
import { clockTimes, datesWithoutParts } from './times.ts';
import { constantColumns, emptyColumns, identifiers } from './useless.ts';

/** In order of precedence: a packed field differs in every row too, and a sentinel skews a target. */
const RULES: Rule[] = [
  emptyColumns,
  constantColumns,
  packedFields,
  numbersAsText,
  sentinels,
  clockTimes,
  identifiers,
  untidyLabels,
  datesWithoutParts,
  skewedTarget,
];

interface SuggestOrder extends Omit<Setting, 'all'> {
  /** With a blob for each of the columns. */
  chunks: Chunk[];
  columns: SketchOrder[];
}

export function suggestSteps(
  { chunks, columns, ...setting }: SuggestOrder,
  context: TaskContext,
): Suggestion[] {
  const all = columns.map((column, place) => {
    context.stopIfCancelled();
    return sketchColumn(column, chunks, place);
  });
  const open = new Set(all);
  return RULES.flatMap((rule) =>
    rule([...open], { ...setting, all }).map(({ suggestion, about }) => {
      for (const column of about) open.delete(column);
      return suggestion;
    }),
  );
}
