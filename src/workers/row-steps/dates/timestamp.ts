import type { timestamp as description } from '../../../shared/steps/dates/calendar.ts';
import { timestampParts } from '../../../shared/steps/dates/calendar.ts';
import { calendarDay } from '../../import/cells/date-spelling.ts';
import type { RowStep } from '../row-step.ts';
import { DAY, toHeld } from '../values/convert.ts';
import { sourcesIn } from '../values/sources.ts';

function isWhole(value: number, least: number, most: number): boolean {
  return value >= least && value <= most && Number.isInteger(value);
}

export const timestamp: RowStep<typeof description> = (rows, chosen) => {
  const { count, tallies } = rows;
  const read = new Map(
    sourcesIn(rows).map((source) => [source.name, toHeld(source, 'number').values]),
  );
  const parts = timestampParts.map(
    ([part, otherwise]) => read.get(chosen[part]) ?? new Float64Array(count).fill(otherwise),
  );
  const stated = parts.filter((_, place) => chosen[timestampParts[place][0]] !== '');
  const [years, months, days, hours, minutes, seconds] = parts;
  const minutesBelow = chosen.hour === '' ? Infinity : 60;

  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const time = Math.round(((hours[row] * 60 + minutes[row]) * 60 + seconds[row]) * 1000);
    const isDay =
      isWhole(years[row], 1, 9999) && isWhole(months[row], 1, 12) && isWhole(days[row], 1, 31);
    const isTime =
      Math.min(hours[row], minutes[row], seconds[row]) >= 0 &&
      minutes[row] < minutesBelow &&
      seconds[row] < 60 &&
      time <= DAY;
    values[row] = isDay && isTime ? calendarDay(years[row], months[row], days[row]) + time : NaN;
    if (values[row] === values[row] || stated.some((part) => Number.isNaN(part[row]))) continue;
    tallies.add('Rows whose parts make no date, now missing', 1, () =>
      stated.map((part) => part[row]).join(', '),
    );
  }
  return { columns: [{ kind: 'numbers', values }] };
};
