import type { DatePart, dateParts as description } from '../../../shared/steps/dates/calendar.ts';
import { calendarDay } from '../../import/cells/date-spelling.ts';
import type { RowStep } from '../row-step.ts';
import { DAY, timesOfDay } from '../values/convert.ts';
import { numbersIn, sourcesIn } from '../values/sources.ts';

/** A power of two: the days of eleven years have a slot each. */
const DAYS_REMEMBERED = 4096;

/** Each with its length in milliseconds, and how many make up the next larger. */
const CLOCK_PARTS = {
  hour: [3_600_000, 24],
  minute: [60_000, 60],
  second: [1000, 60],
} as const;

/** Days are counted from 1 January 1970, which was a Thursday. Monday is 1. */
function weekdayOf(day: number): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}

function dayOfYear(day: number): number {
  return day - calendarDay(new Date(day * DAY).getUTCFullYear(), 1, 1) / DAY + 1;
}

const DAY_PARTS = {
  year: (day: number) => new Date(day * DAY).getUTCFullYear(),
  quarter: (day: number) => Math.floor(new Date(day * DAY).getUTCMonth() / 3) + 1,
  month: (day: number) => new Date(day * DAY).getUTCMonth() + 1,
  // A week belongs to the year of its Thursday.
  week: (day: number) => Math.ceil(dayOfYear(day - weekdayOf(day) + 4) / 7),
  day: (day: number) => new Date(day * DAY).getUTCDate(),
  weekday: weekdayOf,
  dayOfYear,
};

function byDay(dates: Float64Array, compute: (day: number) => number): Float64Array {
  const days = new Float64Array(DAYS_REMEMBERED).fill(NaN);
  const answers = new Float64Array(DAYS_REMEMBERED);
  const values = new Float64Array(dates.length).fill(NaN);
  for (let row = 0; row < dates.length; row++) {
    const day = Math.floor(dates[row] / DAY);
    if (day !== day) continue;
    const slot = day & (DAYS_REMEMBERED - 1);
    if (days[slot] !== day) {
      days[slot] = day;
      answers[slot] = compute(day);
    }
    values[row] = answers[slot];
  }
  return values;
}

export function partOfDates(dates: Float64Array, part: DatePart): Float64Array {
  if (part !== 'hour' && part !== 'minute' && part !== 'second') {
    return byDay(dates, DAY_PARTS[part]);
  }
  const [length, count] = CLOCK_PARTS[part];
  const values = timesOfDay(dates);
  for (let row = 0; row < values.length; row++) {
    values[row] = Math.floor(values[row] / length) % count;
  }
  return values;
}

export const dateParts: RowStep<typeof description> = (rows, { parts }) => ({
  columns: sourcesIn(rows).flatMap((source) =>
    [...new Set(parts as DatePart[])].map((part) => ({
      kind: 'numbers' as const,
      values: partOfDates(numbersIn(source), part),
    })),
  ),
});
