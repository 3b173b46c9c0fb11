import type { minutes as description } from '../../../shared/steps/dates/minutes.ts';
import { quoted } from '../../../shared/wording.ts';
import type { RowStep } from '../row-step.ts';
import { readerOf, timesOfDay } from '../values/convert.ts';
import { readEntries } from '../values/entries.ts';
import { sourcesIn } from '../values/sources.ts';
import { tallyLost, type Source } from '../values/tally-rows.ts';

const MINUTE = 60_000;
const DIGITS = /^\s*(\d{1,4})(?:\.0+)?\s*$/;
const DIGITS_AND_HALF = /^\s*(\d\d?)\.?(\d\d)(?=\s?[ap])/i;

const readTime = readerOf('time');

/** Milliseconds since midnight for HHMM, so that 5 is 00:05. NaN if no clock shows it. */
export function timeOfDigits(digits: number): number {
  const whole = digits | 0;
  const minute = whole % 100;
  if (whole !== digits || whole < 0 || whole > 2400 || minute > 59) return NaN;
  return (((whole - minute) / 100) * 60 + minute) * MINUTE;
}

function timeOfText(text: string): number {
  const found = DIGITS.exec(text);
  return found ? timeOfDigits(Number(found[1])) : readTime(text.replace(DIGITS_AND_HALF, '$1:$2'));
}

/** In an array of its own. */
function timesOf({ column, type }: Source): Float64Array {
  if (column.kind === 'text') return readEntries(column, timeOfText).values;
  if (type === 'date') return timesOfDay(column.values);
  const values = column.values.slice();
  if (type === 'time') return values;
  for (let row = 0; row < values.length; row++) values[row] = timeOfDigits(values[row]);
  return values;
}

export const minutes: RowStep<typeof description> = (rows, { to }) => ({
  columns: sourcesIn(rows).map((source) => {
    const values = timesOf(source);
    if (to === 'minutes') for (let row = 0; row < values.length; row++) values[row] /= MINUTE;
    const label = `Values of ${quoted(source.name)} that are not a time of day`;
    return tallyLost(source, label, { kind: 'numbers', values });
  }),
});
