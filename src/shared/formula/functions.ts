import type { ColumnType } from '../table.ts';

export const functionGroups = ['Conditions', 'Maths', 'Text', 'Dates', 'Types'] as const;

/** A `clock` is a date or a time. All the values of a call that are `same` have one type. */
export type Accepted = ColumnType | 'clock' | 'any' | 'same';

export interface FunctionDescription {
  group: (typeof functionGroups)[number];
  /** In order. A name that ends in `?` may be left out, and one that ends in `…` may be repeated. */
  takes: Record<string, Accepted>;
  gives: ColumnType | 'same';
  help: string;
}

export const periods = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute'] as const;

function inGroup(group: FunctionDescription['group']) {
  return (
    takes: FunctionDescription['takes'],
    gives: FunctionDescription['gives'],
    help: string,
  ): FunctionDescription => ({ group, takes, gives, help });
}

const [conditions, maths, texts, dates, types] = functionGroups.map(inGroup);
const ofNumber = (help: string): FunctionDescription => maths({ x: 'number' }, 'number', help);
const ofText = (help: string): FunctionDescription => texts({ text: 'text' }, 'text', help);
const ofDate = (help: string): FunctionDescription => dates({ date: 'date' }, 'number', help);
const ofClock = (help: string): FunctionDescription => dates({ time: 'clock' }, 'number', help);
const TWO_DATES = { from: 'date', to: 'date' } as const;
const TWO_CLOCKS = { from: 'clock', to: 'clock' } as const;
const TEXT_AND_PART = { text: 'text', part: 'text' } as const;
const PADDING = { text: 'text', length: 'number', filler: 'text' } as const;

/** The closed list of what a formula can call. */
export const functions = {
  if: conditions(
    { condition: 'boolean', then: 'same', 'otherwise?': 'same' },
    'same',
    'Chooses by a condition. More pairs of condition and result may come before the last value.',
  ),
  switch: conditions(
    { value: 'any', match: 'any', result: 'same', 'otherwise?': 'same' },
    'same',
    'The result that follows the first match. More pairs may come before the last value.',
  ),
  isMissing: conditions({ value: 'any' }, 'boolean', 'Whether the value is missing.'),
  coalesce: conditions({ 'value…': 'same' }, 'same', 'The first value that is not missing.'),
  nullIf: conditions(
    { value: 'same', code: 'same' },
    'same',
    'The value, or missing where it equals the code.',
  ),
  between: conditions(
    { value: 'same', low: 'same', high: 'same' },
    'boolean',
    'Whether the value is from low to high, both included.',
  ),
  and: conditions({ 'condition…': 'boolean' }, 'boolean', 'Whether all are true.'),
  or: conditions({ 'condition…': 'boolean' }, 'boolean', 'Whether any is true.'),

  abs: ofNumber('The size of a number, without its sign.'),
  sign: ofNumber('-1, 0 or 1.'),
  round: maths(
    { x: 'number', 'digits?': 'number' },
    'number',
    'Rounds to so many decimals, or to none. Halves go away from zero.',
  ),
  floor: ofNumber('Rounds down.'),
  ceil: ofNumber('Rounds up.'),
  trunc: ofNumber('Rounds towards zero.'),
  mod: maths(
    { x: 'number', divisor: 'number' },
    'number',
    'The remainder, which has the sign of the divisor.',
  ),
  power: maths({ x: 'number', exponent: 'number' }, 'number', 'x to the power of the exponent.'),
  sqrt: ofNumber('The square root.'),
  exp: ofNumber('e to the power of x.'),
  ln: ofNumber('The natural logarithm.'),
  log: maths(
    { x: 'number', 'base?': 'number' },
    'number',
    'The logarithm. Without a base it is the natural one, unlike in Excel.',
  ),
  log10: ofNumber('The logarithm to base 10.'),
  log2: ofNumber('The logarithm to base 2.'),
  log1p: ofNumber('The natural logarithm of 1 + x.'),
  min: maths({ 'value…': 'same' }, 'same', 'The least of those that are not missing.'),
  max: maths({ 'value…': 'same' }, 'same', 'The greatest of those that are not missing.'),
  sum: maths({ 'x…': 'number' }, 'number', 'The total of those that are not missing.'),
  mean: maths({ 'x…': 'number' }, 'number', 'The mean of those that are not missing.'),
  clip: maths(
    { x: 'number', low: 'number', high: 'number' },
    'number',
    'x, or the nearer limit if it is outside them.',
  ),
  sin: ofNumber('The sine of an angle in radians.'),
  cos: ofNumber('The cosine of an angle in radians.'),
  tan: ofNumber('The tangent of an angle in radians.'),
  asin: ofNumber('The angle, in radians, whose sine is x.'),
  acos: ofNumber('The angle, in radians, whose cosine is x.'),
  atan: ofNumber('The angle, in radians, whose tangent is x.'),
  atan2: maths(
    { y: 'number', x: 'number' },
    'number',
    'The angle of a point, in radians. y comes first, unlike in Excel.',
  ),
  radians: ofNumber('Degrees as radians.'),
  degrees: ofNumber('Radians as degrees.'),
  pi: maths({}, 'number', '3.14159…'),

  length: texts({ text: 'text' }, 'number', 'The number of characters.'),
  lower: ofText('The text in lower case.'),
  upper: ofText('The text in capitals.'),
  trim: ofText('The text without white space at its ends.'),
  left: texts({ text: 'text', count: 'number' }, 'text', 'The first characters.'),
  right: texts({ text: 'text', count: 'number' }, 'text', 'The last characters.'),
  substring: texts(
    { text: 'text', start: 'number', 'count?': 'number' },
    'text',
    'The characters from a position. The first is at 1.',
  ),
  splitPart: texts(
    { text: 'text', separator: 'text', place: 'number' },
    'text',
    'One of the pieces between separators: 1 is the first, and -1 the last.',
  ),
  replace: texts(
    { text: 'text', old: 'text', new: 'text' },
    'text',
    'Replaces every occurrence of one text with another.',
  ),
  concat: texts({ 'value…': 'any' }, 'text', 'Joins values as text, passing over missing ones.'),
  padLeft: texts(PADDING, 'text', 'Fills the start of a text until it is so long.'),
  padRight: texts(PADDING, 'text', 'Fills the end of a text until it is so long.'),
  contains: texts(TEXT_AND_PART, 'boolean', 'Whether the part is in the text. Case matters.'),
  startsWith: texts(TEXT_AND_PART, 'boolean', 'Whether the text starts with the part.'),
  endsWith: texts(TEXT_AND_PART, 'boolean', 'Whether the text ends with the part.'),
  position: texts(TEXT_AND_PART, 'number', 'Where the part first occurs, from 1. 0 if nowhere.'),
  like: texts(
    { text: 'text', pattern: 'text' },
    'boolean',
    'Whether all the text fits a pattern, in which % is any characters and _ is one.',
  ),

  date: dates({ year: 'number', month: 'number', day: 'number' }, 'date', 'A date from its parts.'),
  time: dates(
    { hour: 'number', minute: 'number', 'second?': 'number' },
    'time',
    'A time of day from its parts. Add it to a date for a timestamp.',
  ),
  year: ofDate('The year.'),
  quarter: ofDate('The quarter, from 1 to 4.'),
  month: ofDate('The month, from 1 to 12.'),
  week: ofDate('The ISO week, from 1 to 53.'),
  day: ofDate('The day of the month.'),
  dayOfYear: ofDate('The day of the year, from 1 to 366.'),
  weekday: ofDate('1 for Monday, up to 7 for Sunday.'),
  isWeekend: dates({ date: 'date' }, 'boolean', 'Whether it is a Saturday or a Sunday.'),
  hour: ofClock('The hour of a time or a date, from 0 to 23.'),
  minute: ofClock('The minute of a time or a date, from 0 to 59.'),
  second: ofClock('The second of a time or a date, from 0 to 59.'),
  startOf: dates(
    { date: 'date', period: 'text' },
    'date',
    'The start of its "year", "quarter", "month", "week", "day", "hour" or "minute".',
  ),
  addDays: dates({ date: 'date', days: 'number' }, 'date', 'So many days later.'),
  addMonths: dates(
    { date: 'date', months: 'number' },
    'date',
    'So many months later, on the last day if that month is too short.',
  ),
  yearsBetween: dates(TWO_DATES, 'number', 'The whole years from one date to another.'),
  monthsBetween: dates(TWO_DATES, 'number', 'The whole months from one date to another.'),
  daysBetween: dates(TWO_DATES, 'number', 'The days from one date to another, with a fraction.'),
  hoursBetween: dates(TWO_CLOCKS, 'number', 'The hours between two dates or two times.'),
  minutesBetween: dates(TWO_CLOCKS, 'number', 'The minutes between two dates or two times.'),

  toNumber: types({ value: 'any' }, 'number', 'Reads text such as "-1.5". True is 1, and false 0.'),
  toText: types({ value: 'any' }, 'text', 'Any value as text. Dates are written year first.'),
  toDate: types(
    { text: 'text' },
    'date',
    'Reads a date whose order is clear, such as "2024-03-01" or "1 March 2024".',
  ),
  toTime: types({ value: 'any' }, 'time', 'Reads text such as "2:30 pm", or takes a date’s time.'),
} satisfies Record<string, FunctionDescription>;

export type FunctionName = keyof typeof functions;

/** What other tools call the same function, with the same values in the same order. */
export const aliases: Partial<Record<FunctionName, string[]>> = {
  if: ['ifs', 'iif', 'ifElse', 'where'],
  isMissing: ['isNull', 'isNa', 'isNan', 'isBlank'],
  coalesce: ['ifNull', 'fillNa', 'nvl'],
  ceil: ['ceiling'],
  power: ['pow'],
  min: ['least'],
  max: ['greatest'],
  mean: ['average', 'avg'],
  clip: ['clamp'],
  length: ['len'],
  trim: ['strip'],
  substring: ['mid', 'substr'],
  replace: ['substitute'],
  concat: ['concatenate'],
  padLeft: ['lpad'],
  padRight: ['rpad'],
  position: ['instr'],
  addMonths: ['edate'],
  toNumber: ['value', 'number', 'float'],
  toText: ['text', 'str'],
  toDate: ['dateValue'],
};

export const functionNames = Object.keys(functions) as FunctionName[];

const fold = (name: string): string => name.toLowerCase().replaceAll('_', '');

const BY_SPELLING = new Map(
  functionNames.flatMap((name) =>
    [name, ...(aliases[name] ?? [])].map((spelling) => [fold(spelling), name] as const),
  ),
);

/** Case and underscores do not matter. */
export function findFunction(spelling: string): FunctionName | undefined {
  return BY_SPELLING.get(fold(spelling));
}

/** "round(x, digits?)" */
export function signatureOf(name: FunctionName): string {
  return `${name}(${Object.keys(functions[name].takes).join(', ')})`;
}

/** Which entry of `takes` describes the value at this place, in a call with `count` values. */
export function parameterAt(name: FunctionName, place: number, count: number): number {
  const names = Object.keys(functions[name].takes);
  if (name === 'if' || name === 'switch') {
    const firstPair = names.length - 3;
    if (place <= firstPair) return place;
    const side = (place - firstPair) % 2;
    return firstPair + (side === 0 && place === count - 1 ? 2 : side);
  }
  return names.at(-1)?.endsWith('…') ? Math.min(place, names.length - 1) : place;
}

export function countsAllowed(name: FunctionName): { least: number; most: number } {
  const names = Object.keys(functions[name].takes);
  const isOpen = name === 'if' || name === 'switch' || names.at(-1)?.endsWith('…');
  const least = names.filter((each) => !each.endsWith('?')).length;
  return { least, most: isOpen ? Infinity : names.length };
}
