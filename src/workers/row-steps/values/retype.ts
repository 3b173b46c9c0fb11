import { Reading } from '../../../shared/cell-evidence.ts';
import type { retype as description } from '../../../shared/steps/values/retype.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep } from '../row-step.ts';
import { convert, readerOf } from './convert.ts';
import { readEntries } from './entries.ts';
import { sourcesIn } from './sources.ts';
import { tallyRows, type Source } from './tally-rows.ts';

const READINGS: Record<string, number | undefined> = {
  '.': Reading.decimalPoint,
  ',': Reading.decimalComma,
  'month-first': Reading.monthFirst,
  'day-first': Reading.dayFirst,
  'year-first': Reading.yearFirst,
};

/** Month first is only the default, so the user hears of the dates that it has decided. */
function tallyAmbiguous(source: Source, result: Column): void {
  if (source.column.kind !== 'text' || result.kind !== 'numbers') return;
  const dayFirst = readEntries(source.column, readerOf('date', Reading.dayFirst)).values;
  const differs = new Uint8Array(dayFirst.length);
  for (let row = 0; row < differs.length; row++) {
    differs[row] = Number(Math.abs(dayFirst[row] - result.values[row]) > 0);
  }
  const label = `Dates of ${quoted(source.name)} read month first that could be day first`;
  tallyRows(source, label, differs);
}

export const retype: RowStep<typeof description> = (rows, { type, decimal, dateOrder }) => ({
  columns: sourcesIn(rows).map((source) => {
    const reading = READINGS[type === 'date' ? dateOrder : decimal];
    const result = convert(source, type as ColumnType, reading);
    if (reading === Reading.monthFirst) tallyAmbiguous(source, result);
    return result;
  }),
});
