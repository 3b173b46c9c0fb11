import type * as descriptions from '../../../shared/steps/text/labels.ts';
import { recodings } from '../../../shared/steps/text/labels.ts';
import { readLiteral } from '../../../shared/steps/values/literal.ts';
import { quoted } from '../../../shared/wording.ts';
import type { RowStep } from '../row-step.ts';
import { readerOf } from '../values/convert.ts';
import { asText, mapEntries, readEntries } from '../values/entries.ts';
import { sourcesIn } from '../values/sources.ts';
import { tallyLost } from '../values/tally-rows.ts';

/** Only after Latin and Greek letters: in other scripts a mark makes another letter, or a vowel. */
const ACCENTED = /([\p{Script=Latin}\p{Script=Greek}])[\u0300-\u036f]+/gu;
const WORD_START = /(?<![\p{L}\p{M}\p{N}]|\p{L}['’])\p{L}/gu;

export interface Tidying {
  trim: boolean;
  spaces: boolean;
  case: string;
  accents: boolean;
}

export function tidyText(given: string, { trim, spaces, case: letters, accents }: Tidying): string {
  let text = trim ? given.trim() : given;
  if (spaces) text = text.replace(/\s+/g, ' ');
  if (accents) text = text.normalize('NFD').replace(ACCENTED, '$1');
  text = text.normalize('NFC');
  if (letters === 'keep') return text;
  if (letters === 'upper') return text.toUpperCase();
  text = text.toLowerCase();
  return letters === 'title' ? text.replace(WORD_START, (first) => first.toUpperCase()) : text;
}

export const tidy: RowStep<typeof descriptions.tidy> = (rows, tidying) => ({
  columns: sourcesIn(rows).map((source) => {
    const result = mapEntries(asText(source), (text) => tidyText(text, tidying));
    return tallyLost(source, `Values of ${quoted(source.name)} that were only spaces`, result);
  }),
});

export const recode: RowStep<typeof descriptions.recode> = (rows, values) => {
  const [source] = sourcesIn(rows);
  const { type } = rows.plan.writes![0];
  const mapping = recodings(source.type, values.values);
  const other = { missing: '', replace: values.otherValue }[values.others];
  const label = `Values of ${quoted(source.name)} with no new value`;
  const text = asText(source);
  if (type === 'text') {
    const result = mapEntries(text, (old) => mapping.get(old) ?? other ?? old);
    return { columns: [tallyLost(source, label, result)] };
  }
  const readKept = readerOf(type);
  const result = readEntries(text, (old) => {
    const stated = mapping.get(old) ?? other;
    return stated === undefined ? readKept(old) : readLiteral(type, stated);
  });
  return { columns: [tallyLost(source, label, result)] };
};
