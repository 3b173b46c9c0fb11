import type { periods } from '../../../shared/formula/functions.ts';
import { calendarDay, spellDate, spellTime } from '../../import/cells/date-spelling.ts';
import { binary, unary } from './arithmetic.ts';
import { cellwise } from './cellwise.ts';
import type { Implementation } from './operands.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const LONGEST_DATE = 80;

/** Only its UTC methods are used. */
const scratch = new Date(0);

function calendar(date: number): Date {
  scratch.setTime(Math.floor(date));
  return scratch;
}

const floorTo = (date: number, unit: number): number => Math.floor(date / unit) * unit;
const within = (date: number, unit: number): number => date - floorTo(date, unit);
const yearOf = (date: number): number => calendar(date).getUTCFullYear();
const monthOf = (date: number): number => calendar(date).getUTCMonth() + 1;
/** 1970 began on a Thursday. */
const weekdayOf = (date: number): number => within(Math.floor(date / DAY) + 3, 7) + 1;

function dayOfYear(date: number): number {
  return Math.floor((date - calendarDay(yearOf(date), 1, 1)) / DAY) + 1;
}

/** A week belongs to the year of its Thursday. */
function weekOf(date: number): number {
  return Math.ceil(dayOfYear(date + (4 - weekdayOf(date)) * DAY) / 7);
}

function monthsSinceYearZero(date: number): number {
  return yearOf(date) * 12 + monthOf(date) - 1;
}

function startOfMonth(months: number): number {
  return calendarDay(Math.floor(months / 12), within(months, 12) + 1, 1);
}

function addMonths(date: number, months: number): number {
  if (!Number.isInteger(months)) return NaN;
  const month = monthsSinceYearZero(date) + months;
  const day = startOfMonth(month) + (calendar(date).getUTCDate() - 1) * DAY;
  return Math.min(day, startOfMonth(month + 1) - DAY) + within(date, DAY);
}

function monthsBetween(from: number, to: number): number {
  if (to < from) return -monthsBetween(to, from);
  const months = monthsSinceYearZero(to) - monthsSinceYearZero(from);
  return addMonths(from, months) > to ? months - 1 : months;
}

const STARTS: Record<(typeof periods)[number], (date: number) => number> = {
  year: (date) => calendarDay(yearOf(date), 1, 1),
  quarter: (date) => startOfMonth(floorTo(monthsSinceYearZero(date), 3)),
  month: (date) => startOfMonth(monthsSinceYearZero(date)),
  week: (date) => floorTo(date, DAY) - (weekdayOf(date) - 1) * DAY,
  day: (date) => floorTo(date, DAY),
  hour: (date) => floorTo(date, HOUR),
  minute: (date) => floorTo(date, MINUTE),
};

/** 1/2/2024 could be in January or in February, so it has no answer. Nor has 13/2/2024. */
function readDate(text: string): number {
  const spelling = text.length <= LONGEST_DATE ? spellDate(text.trim(), true) : null;
  if (!spelling || /^\s*\d\d?[-/.] ?\d/.test(text)) return NaN;
  return spelling.yearFirst;
}

function timeFromParts(hour: number, minute: number, second = 0): number {
  const isValid =
    [hour, minute].every(Number.isInteger) &&
    Math.min(hour, minute, second) >= 0 &&
    Math.max(minute, second) < 60;
  const time = hour * HOUR + minute * MINUTE + Math.round(second * 1000);
  return isValid && time <= DAY ? time : NaN;
}

function elapsed(unit: number): Implementation {
  return binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = (y[i & q] - x[i & p]) / unit;
  });
}

/** The whole `unit`s since the start of the `period`. */
function clockPart(period: number, unit: number): Implementation {
  return unary((out, x) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.floor(within(x[i], period) / unit);
  });
}

/** Rows tend to come in order of date, so the last day's answer is kept. */
function dayPart(partOf: (date: number) => number): Implementation {
  return unary((out, x) => {
    let lastDay = NaN;
    let part = NaN;
    for (let i = 0; i < out.length; i++) {
      const day = floorTo(x[i], DAY);
      if (day !== lastDay) part = Number.isNaN(day) ? NaN : partOf(day);
      lastDay = day;
      out[i] = part;
    }
  });
}

const readTime = cellwise('numbers', (text: string) => spellTime(text.trim()));
const takeTime = clockPart(DAY, 1);

export const dates = {
  date: cellwise('numbers', (year: number, month: number, day: number) =>
    [year, month, day].every(Number.isInteger) ? calendarDay(year, month, day) : NaN,
  ),
  time: cellwise('numbers', timeFromParts),
  year: dayPart(yearOf),
  quarter: dayPart((date) => Math.ceil(monthOf(date) / 3)),
  month: dayPart(monthOf),
  week: dayPart(weekOf),
  day: dayPart((date) => calendar(date).getUTCDate()),
  dayOfYear: dayPart(dayOfYear),
  weekday: dayPart(weekdayOf),
  isWeekend: dayPart((date) => Number(weekdayOf(date) >= 6)),
  hour: clockPart(DAY, HOUR),
  minute: clockPart(HOUR, MINUTE),
  second: clockPart(MINUTE, 1000),
  startOf: cellwise('numbers', (date: number, period: keyof typeof STARTS) => STARTS[period](date)),
  addDays: binary((out, x, p, y, q) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & p] + Math.round(y[i & q] * DAY);
  }),
  addMonths: cellwise('numbers', addMonths),
  yearsBetween: cellwise('numbers', (from: number, to: number) =>
    Math.trunc(monthsBetween(from, to) / 12),
  ),
  monthsBetween: cellwise('numbers', monthsBetween),
  daysBetween: elapsed(DAY),
  hoursBetween: elapsed(HOUR),
  minutesBetween: elapsed(MINUTE),
  toDate: cellwise('numbers', readDate),
  toTime: (call) => (call.types[0] === 'text' ? readTime(call) : takeTime(call)),
} satisfies Record<string, Implementation>;
