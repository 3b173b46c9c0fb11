import type * as descriptions from '../../../shared/steps/text/parts.ts';
import { typeNouns } from '../../../shared/steps/values/literal.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { quoted } from '../../../shared/wording.ts';
import type { RowStep, StepResult, StepRows } from '../row-step.ts';
import { readerOf } from '../values/convert.ts';
import { asText, mapEntries, readEntries } from '../values/entries.ts';
import { sourcesIn } from '../values/sources.ts';
import { tallyLost } from '../values/tally-rows.ts';

const SURROGATE = /[\ud800-\udfff]/;

/** `cut` gives the part of a text, or nothing if it has none. */
function takeParts<Part extends descriptions.Part>(
  rows: StepRows,
  parts: Part[],
  cut: (text: string, part: Part) => string,
): StepResult {
  const sources = new Map(
    sourcesIn(rows).map((source) => [source.name, { source, text: asText(source) }]),
  );
  const columns = parts.map((part) => {
    const { source, text } = sources.get(part.column)!;
    const type = part.type as ColumnType;
    const label = `Values of ${quoted(source.name)} whose part ${quoted(part.name)} is absent`;
    if (type === 'text') {
      const result = mapEntries(text, (entry) => cut(entry, part).trim());
      return tallyLost(source, label, result);
    }
    const read = readerOf(type);
    let losesAny = false;
    const result = readEntries(text, (entry) => {
      const value = read(cut(entry, part));
      losesAny ||= Number.isNaN(value);
      return value;
    });
    return losesAny ? tallyLost(source, `${label} or not ${typeNouns[type]}`, result) : result;
  });
  return { columns };
}

function fieldOf(text: string, separator: string, part: number): string {
  if (part < 0) return text.split(separator).at(part) ?? '';
  let start = 0;
  for (let passed = 1; passed < part; passed++) {
    const found = text.indexOf(separator, start);
    if (found < 0) return '';
    start = found + separator.length;
  }
  const end = text.indexOf(separator, start);
  return text.slice(start, end < 0 ? text.length : end);
}

/** Places count code points, so that no character is cut in half. */
function charactersOf(text: string, start: number, length: number): string {
  const points = SURROGATE.test(text) ? Array.from(text) : null;
  const size = (points ?? text).length;
  const first = start > 0 ? start - 1 : size + start;
  const from = Math.max(0, first);
  const to = length === 0 ? size : Math.max(0, first + length);
  return points ? points.slice(from, to).join('') : text.slice(from, to);
}

export const split: RowStep<typeof descriptions.split> = (rows, { parts, separator }) =>
  takeParts(rows, parts, (text, { part }) => fieldOf(text, separator, part));

export const extract: RowStep<typeof descriptions.extract> = (rows, { parts }) =>
  takeParts(rows, parts, (text, { start, length }) => charactersOf(text, start, length));
