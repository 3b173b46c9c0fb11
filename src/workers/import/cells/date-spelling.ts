import { Reading, Trait } from '../../../shared/cell-evidence.ts';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** Two-digit years below this are in the 2000s, as in POSIX. */
const CENTURY_PIVOT = 69;

/** In English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = new Map(
  [
    'jan january januar jän janv janvier ene enero gen gennaio janeiro januari',
    'feb february februar févr février febrero febbraio fev fevereiro februari',
    'mar march mär märz mrz mars marzo março mrt maart',
    'apr april avr avril abr abril aprile',
    'may mai mayo mag maggio maio mei',
    'jun june juni juin junio giu giugno junho',
    'jul july juli juil juillet julio lug luglio julho',
    'aug august août ago agosto augustus',
    'sep sept september septembre septiembre set settembre setembro',
    'oct october okt oktober octobre octubre ott ottobre out outubro',
    'nov november novembre noviembre novembro',
    'dec december dez dezember déc décembre dic diciembre dicembre dezembro',
  ].flatMap((names, index) => names.split(' ').map((name) => [name, index + 1] as const)),
);

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})(?![\d:])/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const EAST_ASIAN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]/;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:de )?(\p{L}{3,10})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)(?!\d)/u;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)(?![\d:])/u;
const YEAR_THEN_NAME = /^(\d{4})[-/ ](\p{L}{3,10})\.?[-/ ](\d\d?)(?![\d:])/u;
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?(?:\s?([ap])\.?m\.?)?$/i;
const AFTER_DATE = /^(?:T|:|,?\s+(?:at )?)(.+?)\s?(?:Z|UTC|GMT)?(?:([-+])(\d\d)(?::?(\d\d))?)?$/;

export interface DateSpelling {
  mask: number;
  monthFirst: number;
  dayFirst: number;
  yearFirst: number;
}

/** Milliseconds since midnight, or NaN. */
export function spellTime(text: string): number {
  const found = CLOCK.exec(text);
  if (!found) return NaN;
  const [, hourText, minutes, seconds, fraction, half] = found;
  let hour = Number(hourText);
  if (!minutes && !half) return NaN;
  if (Number(minutes) > 59 || Number(seconds) > 59 || (half && hour > 12)) return NaN;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const time =
    (hour * 60 + Number(minutes || 0)) * MINUTE + Number(`${seconds || 0}.${fraction || 0}e3`);
  return time <= DAY ? time : NaN;
}

/** Midnight in UTC, or NaN if the calendar has no such day. */
export function calendarDay(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? 28 + Number(isLeap) : 30 + ((month + (month >> 3)) & 1);
  if (day > length) return NaN;
  // Years are counted from March, so that a leap day is the last of its year.
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysFromMarch = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) + day;
  return (365 * years + leapDays + daysFromMarch - 719_469) * DAY;
}

function dayOf(year: string, month: number | string | undefined, day: string): number {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return NaN;
  const century = Number(year) < CENTURY_PIVOT ? 2000 : 1900;
  return calendarDay(Number(year) + (year.length === 2 ? century : 0), Number(month), Number(day));
}

/** A date, with a time of day and a zone if it has them, under each order of its parts. */
export function spellDate(written: string, isKnownDate: boolean): DateSpelling | null {
  const text = written.replace(WEEKDAY, '');
  const found = findDay(text, isKnownDate);
  if (!found) return null;

  let { mask } = found;
  let time = 0;
  if (found.length < text.length) {
    const after = AFTER_DATE.exec(text.slice(found.length));
    if (!after) return null;
    const [, clock, sign, hours, minutes] = after;
    const offset = sign ? Number(hours) * 60 + Number(minutes || 0) : 0;
    if (offset > 18 * 60) return null;
    if (offset > 0) mask |= Trait.zoneOffset;
    time = spellTime(clock) - (sign === '-' ? -offset : offset) * MINUTE;
  }

  const [monthFirst, dayFirst, yearFirst] = found.days.map((day) => day + time);
  if (Number.isNaN(monthFirst) && Number.isNaN(dayFirst) && Number.isNaN(yearFirst)) return null;
  if (!Number.isNaN(monthFirst)) mask |= Reading.monthFirst;
  if (!Number.isNaN(dayFirst)) mask |= Reading.dayFirst;
  if (!Number.isNaN(yearFirst)) mask |= Reading.yearFirst;
  if (Math.abs(monthFirst - dayFirst) > 0) mask |= Trait.ambiguous;
  return { mask, monthFirst, dayFirst, yearFirst };
}

interface FoundDay {
  /** How much of the text it takes. */
  length: number;
  mask: number;
  days: [monthFirst: number, dayFirst: number, yearFirst: number];
}

function findDay(text: string, isKnownDate: boolean): FoundDay | null {
  const certain = (
    match: string,
    year: string,
    month: number | string | undefined,
    day: string,
  ): FoundDay => {
    const value = dayOf(year, month, day);
    const mask = year.length === 2 ? Trait.twoDigitYear : 0;
    return { length: match.length, mask, days: [value, value, value] };
  };
  const monthOf = (name: string): number | undefined => MONTHS.get(name.toLowerCase());

  let found = NUMERIC.exec(text);
  if (found) {
    const [match, first, mark, second, third] = found;
    if (first.length === 4) return certain(match, first, second, third);
    if (first.length === 3) return null;
    // 1.2.10 is more often a version than a date.
    if (mark === '.' && third.length === 2 && match.length < 8 && !isKnownDate) return null;
    const isShort = third.length === 2;
    return {
      length: match.length,
      mask: (isShort ? Trait.twoDigitYear : 0) | (mark === '.' ? Trait.dottedDate : 0),
      days: [
        dayOf(third, first, second),
        dayOf(third, second, first),
        isShort ? dayOf(first, second, third) : NaN,
      ],
    };
  }
  if ((found = EAST_ASIAN.exec(text) ?? (isKnownDate ? COMPACT.exec(text) : null))) {
    return certain(found[0], found[1], found[2], found[3]);
  }
  if ((found = YEAR_THEN_NAME.exec(text))) {
    return certain(found[0], found[1], monthOf(found[2]), found[3]);
  }
  if ((found = DAY_THEN_NAME.exec(text))) {
    return certain(found[0], found[3], monthOf(found[2]), found[1]);
  }
  if ((found = NAME_THEN_DAY.exec(text))) {
    return certain(found[0], found[3], monthOf(found[1]), found[2]);
  }
  return null;
}
