import { InputError } from '../../errors.ts';
import { dateOrders, decimalMarks } from '../../import-options.ts';
import { columnTypes, type ColumnShape, type ColumnType } from '../../table.ts';
import { listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { planEach } from './column-wise.ts';

/** A date or a time is a number only in some unit, which other steps ask for. */
function checkConversion({ name, type }: ColumnShape, to: ColumnType): void {
  if ((type !== 'date' && type !== 'time') || [type, 'text', 'time'].includes(to)) return;
  throw new InputError(
    `${quoted(name)} is a ${type} column, which cannot become a ${to}. ` +
      'Use "Date parts" or "Time to minutes" to take numbers from it.',
  );
}

export const retype = rowStep({
  label: 'Change type',
  help: 'Reads columns as another type. What cannot be read becomes missing, and is counted.',
  group: 'Columns',
  parameters: {
    columns: { kind: 'columns', label: 'Columns', help: 'The columns to change.', default: [] },
    type: {
      kind: 'choice',
      label: 'Type',
      help: 'What they become.',
      default: 'number',
      choices: columnTypes,
    },
    decimal: {
      kind: 'choice',
      label: 'Decimal mark',
      help: 'The other mark may separate thousands.',
      default: '.',
      choices: decimalMarks,
      only: { name: 'type', value: 'number' },
    },
    dateOrder: {
      kind: 'choice',
      label: 'Date order',
      help: 'How to read 01/02/03. A date such as 2003-02-01 is read under any order.',
      default: 'month-first',
      choices: dateOrders,
      only: { name: 'type', value: 'date' },
    },
  },
  summarise: ({ columns, type }) => (columns.length > 0 ? `${listed(columns, 3)} to ${type}` : ''),
  plan(input, values) {
    const type = values.type as ColumnType;
    const columns = input.needAll(values.columns);
    for (const column of columns) checkConversion(column, type);
    return planEach(input, columns, { type });
  },
});
