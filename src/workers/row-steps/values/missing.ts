import { readLiteral, type HeldType } from '../../../shared/steps/values/literal.ts';
import type * as descriptions from '../../../shared/steps/values/missing.ts';
import { codeRules } from '../../../shared/steps/values/missing.ts';
import { toCell } from '../../../shared/table.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep } from '../row-step.ts';
import { toHeld } from './convert.ts';
import { asText, mapEntries } from './entries.ts';
import { sourcesIn } from './sources.ts';
import { tallyLost, type Source } from './tally-rows.ts';

/** For a value that is no code, and for one that is. A branch would be unpredictable. */
const FACTORS = Float64Array.of(1, NaN);

/** A code that is not of the column's type, such as ? among numbers, is missing already. */
function withoutCodes(source: Source, codes: string[]): Column {
  const { column, name, type, tallies } = source;
  const label = `Codes in ${quoted(name)}`;
  if (column.kind === 'text') {
    const trimmed = new Set(codes.map((code) => code.trim()));
    return tallyLost(
      source,
      label,
      mapEntries(column, (text) => (trimmed.has(text.trim()) ? '' : text)),
    );
  }
  const found = [...new Set(codes.map((text) => readLiteral(type as HeldType, text)))]
    .map((code) => ({ code, row: column.values.indexOf(code) }))
    .filter(({ row }) => row >= 0)
    .sort((a, b) => a.row - b.row);
  if (found.length === 0) return column;
  const values = column.values.slice();
  for (const { code } of found) {
    tallies.add(`${label}, now missing`, blankOut(values, code), () => String(toCell(type, code)));
  }
  return { kind: 'numbers', values };
}

/** Gives how many values were the code. */
function blankOut(values: Float64Array, code: number): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const isCode = Number(values[row] <= code) & Number(values[row] >= code);
    values[row] *= FACTORS[isCode];
    count += isCode;
  }
  return count;
}

export const missingCodes: RowStep<typeof descriptions.missingCodes> = (rows, values) => {
  const rules = codeRules(values);
  return {
    columns: sourcesIn(rows).map((source, place) => withoutCodes(source, rules[place].codes)),
  };
};

function fillText(source: Source, text: string): Column {
  const { codes: from, dictionary } = asText(source);
  const added = dictionary.length;
  const codes = new Int32Array(from.length);
  for (let row = 0; row < from.length; row++) codes[row] = from[row] < 0 ? added : from[row];
  return { kind: 'text', codes, dictionary: [...dictionary, text] };
}

function fillNumbers(source: Source, type: HeldType, value: number): Column {
  const values = toHeld(source, type).values.slice();
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) values[row] = value;
  return { kind: 'numbers', values };
}

export const fill: RowStep<typeof descriptions.fill> = (rows, { values }) => ({
  columns: sourcesIn(rows).map((source, place) => {
    const { type } = rows.plan.writes![place];
    const { value } = values[place];
    if (type === 'text') return fillText(source, value);
    return fillNumbers(source, type, readLiteral(type, value));
  }),
});
