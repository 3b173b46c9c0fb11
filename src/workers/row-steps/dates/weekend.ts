import type { weekend as description } from '../../../shared/steps/dates/calendar.ts';
import { dayNames } from '../../../shared/steps/dates/calendar.ts';
import { quoted } from '../../../shared/wording.ts';
import type { RowStep } from '../row-step.ts';
import { numbersIn, sourcesIn } from '../values/sources.ts';
import { tallyLost } from '../values/tally-rows.ts';
import { partOfDates } from './date-parts.ts';

export const weekend: RowStep<typeof description> = (rows, { numbering, days }) => {
  const [source] = sourcesIn(rows);
  const isDate = source.type === 'date';
  const numbers = isDate ? partOfDates(numbersIn(source), 'weekday') : numbersIn(source);
  const [firstDay, firstNumber] = isDate ? ['Monday', '1'] : numbering.split(' is ');

  const flags = new Float64Array(8).fill(NaN);
  for (let offset = 0; offset < 7; offset++) {
    const day = dayNames[(dayNames.indexOf(firstDay) + offset) % 7];
    flags[Number(firstNumber) + offset] = Number(days.includes(day));
  }
  const values = new Float64Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const slot = numbers[row] & 7;
    values[row] = slot === numbers[row] ? flags[slot] : NaN;
  }
  const label = `Values of ${quoted(source.name)} that are no day when ${numbering}`;
  return { columns: [tallyLost(source, label, { kind: 'numbers', values })] };
};
