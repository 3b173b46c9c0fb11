import { formulaLimits } from '../../../shared/formula/formula-error.ts';
import { toCell, type ColumnType } from '../../../shared/table.ts';
import type { Column } from '../../table/column.ts';
import { cellwise, mayGrow } from './cellwise.ts';
import { numbers, valuesOf, type Call, type Implementation } from './operands.ts';

const SURROGATE = /[\ud800-\udfff]/;
const PLAIN_NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Something to index by code point, so that no emoji is cut in two. */
function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function cut(text: string, start: number, end?: number): string {
  const part = charactersOf(text).slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

function padding(text: string, length: number, filler: string): string | null {
  if (!isCount(length) || !mayGrow(text.length, length) || filler === '') return null;
  const lacking = Math.max(0, length - charactersOf(text).length);
  return cut(filler.repeat(Math.ceil(lacking / charactersOf(filler).length)), 0, lacking);
}

function joined(...parts: (string | null)[]): string | null {
  let total = 0;
  let longest = 0;
  for (const part of parts) {
    total += part?.length ?? 0;
    longest = Math.max(longest, part?.length ?? 0);
  }
  if (!mayGrow(longest, total)) return null;
  let whole = '';
  for (const part of parts) whole += part ?? '';
  return whole;
}

/** Each distinct value is written once. */
function toText(call: Call): Column {
  const type = call.types[0] as ColumnType;
  if (type === 'text') return call.inputs[0];
  const values = valuesOf(call.inputs[0]);
  const codes = new Int32Array(values.length).fill(-1);
  const places = new Map<number, number>();
  for (let row = 0; row < codes.length; row++) {
    if (Number.isNaN(values[row])) continue;
    let code = places.get(values[row]);
    if (code === undefined) places.set(values[row], (code = places.size));
    codes[row] = code;
  }
  const dictionary = Array.from(places.keys(), (value) => String(toCell(type, value)));
  for (const entry of dictionary) call.spend(entry.length);
  return { kind: 'text', codes, dictionary };
}

/** It goes back only to the latest %, so the time is at most the product of the two lengths. */
function fitsPattern(written: string, wanted: string): boolean | null {
  if (wanted.length > formulaLimits.pattern) return null;
  const text = charactersOf(written);
  const pattern = charactersOf(wanted);
  let at = 0;
  let place = 0;
  let afterWildcard = -1;
  let retryFrom = 0;
  while (at < text.length) {
    if (pattern[place] === '%') {
      afterWildcard = ++place;
      retryFrom = at;
    } else if (pattern[place] === '_' || pattern[place] === text[at]) {
      place++;
      at++;
    } else if (afterWildcard >= 0) {
      place = afterWildcard;
      at = ++retryFrom;
    } else {
      return false;
    }
  }
  while (pattern[place] === '%') place++;
  return place === pattern.length;
}

const readNumber = cellwise('numbers', (text: string) =>
  PLAIN_NUMBER.test(text.trim()) ? Number(text) : null,
);

export const text = {
  length: cellwise('numbers', (text: string) => charactersOf(text).length),
  lower: cellwise('text', (text: string) => text.toLowerCase()),
  upper: cellwise('text', (text: string) => text.toUpperCase()),
  trim: cellwise('text', (text: string) => text.trim()),
  left: cellwise('text', (text: string, count: number) =>
    isCount(count) ? cut(text, 0, count) : null,
  ),
  right: cellwise('text', (text: string, count: number) =>
    isCount(count) ? cut(text, count === 0 ? text.length : -count) : null,
  ),
  substring: cellwise('text', (text: string, start: number, count: number = text.length) =>
    isCount(start - 1) && isCount(count) ? cut(text, start - 1, start - 1 + count) : null,
  ),
  splitPart: cellwise('text', (text: string, separator: string, place: number) => {
    if (separator === '' || place === 0 || !Number.isInteger(place)) return null;
    return text.split(separator).at(place > 0 ? place - 1 : place) ?? '';
  }),
  replace: cellwise('text', (text: string, old: string, fresh: string) => {
    if (old === '') return text;
    const pieces = text.split(old);
    const length = text.length + (pieces.length - 1) * (fresh.length - old.length);
    return mayGrow(text.length, length) ? pieces.join(fresh) : null;
  }),
  concat: cellwise('text', joined, { seesMissing: true }),
  join: cellwise('text', joined),
  padLeft: cellwise(
    'text',
    (text: string, length: number, filler: string) =>
      padding(text, length, filler)?.concat(text) ?? null,
  ),
  padRight: cellwise('text', (text: string, length: number, filler: string) => {
    const end = padding(text, length, filler);
    return end === null ? null : text + end;
  }),
  contains: cellwise('numbers', (text: string, part: string) => text.includes(part)),
  startsWith: cellwise('numbers', (text: string, part: string) => text.startsWith(part)),
  endsWith: cellwise('numbers', (text: string, part: string) => text.endsWith(part)),
  position: cellwise('numbers', (text: string, part: string) => {
    const at = text.indexOf(part);
    return at < 0 ? 0 : charactersOf(text.slice(0, at)).length + 1;
  }),
  like: cellwise('numbers', fitsPattern),
  toNumber: (call) =>
    call.types[0] === 'text' ? readNumber(call) : numbers(valuesOf(call.inputs[0]).slice()),
  toText,
} satisfies Record<string, Implementation>;
