import type { DatePart } from '../../shared/steps/dates/calendar.ts';
import { listed, quoted } from '../../shared/wording.ts';
import { partOfDates } from '../row-steps/dates/date-parts.ts';
import { timeOfDigits } from '../row-steps/dates/minutes.ts';
import { DAY } from '../row-steps/values/convert.ts';
import { LEAST_VALUES, namesOf, nameWith, subjectOf, type Rule } from './rule.ts';
import { runsOf, type Sketch } from './sketch.ts';

const MOST_MISFITS = 0.02;
const LEAST_HOURS = 8;
const LEAST_MINUTES = 10;
const MOST_DATES = 3;

/** A part is worth having once the dates have gone through it more than once. */
const CYCLES: [part: DatePart, leastSpan: number][] = [
  ['month', 360 * DAY],
  ['weekday', 14 * DAY],
  ['hour', 2 * DAY],
];

/** Of other numbers, two in five end in 60 to 99. Years span few "hours", prices few "minutes". */
function isClock({ type, sorted, texts, isNamed }: Sketch): boolean {
  if (isNamed || (type !== 'number' && type !== 'text')) return false;
  if (!texts.keys().every((text) => /^\d{1,4}$/.test(text))) return false;
  const values = type === 'text' ? [...texts.keys()].map(Number) : runsOf(sorted).values;
  const times = values.filter((value) => !Number.isNaN(timeOfDigits(value)));
  // Any number below 60 is a time, so a count with a few large values would pass on those alone.
  const telling = times.filter((time) => time >= 100).length;
  return (
    telling >= LEAST_VALUES &&
    values.length - times.length <= MOST_MISFITS * telling &&
    new Set(times.map((time) => Math.floor(time / 100))).size >= LEAST_HOURS &&
    new Set(times.filter((time) => time >= 100).map((time) => time % 100)).size >= LEAST_MINUTES
  );
}

export const clockTimes: Rule = (columns) => {
  const about = columns.filter(isClock);
  if (about.length === 0) return [];
  const suggestion = {
    key: 'clock',
    title: `Turn ${subjectOf(about)} into minutes`,
    reason:
      `${nameWith(about, 'looks', 'look')} like times written as HHMM, in which 959 and 1000 ` +
      'are 41 apart instead of 1.',
    steps: [{ step: 'minutes', columns: namesOf(about) }],
  };
  return [{ about, suggestion }];
};

/** The same for two columns that sort the rows into groups of the same sizes. */
function groupSizes(sorted: Float64Array): string {
  return runsOf(sorted)
    .counts.sort((a, b) => a - b)
    .join();
}

export const datesWithoutParts: Rule = (columns, { all, names }) => {
  const dates = columns.filter(({ type, present }) => type === 'date' && present >= LEAST_VALUES);
  if (dates.length === 0) return [];
  // The table may have a part already, under any name and in any numbering.
  const known = new Set(
    all
      .filter(({ type, min = NaN, max = NaN }) => type === 'number' && min >= 0 && max <= 24)
      .map(({ sorted }) => groupSizes(sorted)),
  );
  const findings = dates.flatMap((column) => {
    const { name, sorted } = column;
    const parts = CYCLES.filter(([part, leastSpan]) => {
      if (sorted.at(-1)! - sorted[0] < leastSpan || names.has(`${name}_${part}`)) return false;
      const values = partOfDates(sorted, part).sort();
      return values[0] !== values.at(-1) && !known.has(groupSizes(values));
    }).map(([part]) => part);
    if (parts.length === 0) return [];
    const suggestion = {
      key: `dates:${name}`,
      title: `Add parts of ${quoted(name)}: ${listed(parts)}`,
      reason: 'A model sees a date as one rising number, and so misses patterns that repeat.',
      steps: [{ step: 'dateParts', columns: [name], parts }],
    };
    return [{ about: [column], suggestion }];
  });
  return findings.slice(0, MOST_DATES);
};
