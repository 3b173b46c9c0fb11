import { InputError } from '../../errors.ts';
import type { ColumnParameter } from '../../parameters.ts';
import { listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { needFree } from '../values/column-wise.ts';

const DAY_PARTS = ['year', 'quarter', 'month', 'week', 'day', 'weekday', 'dayOfYear'] as const;
const TIME_PARTS = ['hour', 'minute', 'second'] as const;

export type DatePart = (typeof DAY_PARTS)[number] | (typeof TIME_PARTS)[number];

export const dayNames = [
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
  'Sunday',
];

export const dateParts = rowStep({
  label: 'Date parts',
  help: 'Adds the month, weekday, hour and so on as numbers, in columns such as date_month.',
  group: 'Dates',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'Dates, or times of day.',
      default: [],
      types: ['date', 'time'],
    },
    parts: {
      kind: 'texts',
      label: 'Parts',
      help: 'Weekdays run from Monday, 1, to Sunday, 7. Weeks are those of ISO 8601.',
      default: ['year', 'month', 'weekday'],
      choices: [...DAY_PARTS, ...TIME_PARTS],
    },
  },
  summarise: ({ columns, parts }) =>
    columns.length > 0 ? `${listed(parts, 4)} of ${listed(columns, 2)}` : '',
  plan(input, values) {
    const columns = input.needAll(values.columns, 'date', 'time');
    const parts = [...new Set(values.parts)];
    if (parts.length === 0) throw new InputError('Choose at least one part.');
    const clock = columns.find(({ type }) => type === 'time');
    const ofDay = DAY_PARTS.find((part) => parts.includes(part));
    if (clock && ofDay) {
      throw new InputError(
        `${quoted(clock.name)} is a time of day, which has no ${ofDay}. ` +
          `Choose from ${listed(TIME_PARTS)}.`,
      );
    }
    const reads = columns.map(({ name }) => name);
    const writes = reads.flatMap((name) =>
      parts.map((part) => ({
        name: needFree(input, `${name}_${part}`),
        type: 'number' as const,
        from: [name],
      })),
    );
    return { reads, writes };
  },
});

/** With what each is taken to be when no column is chosen for it. */
export const timestampParts = [
  ['year', NaN],
  ['month', 1],
  ['day', 1],
  ['hour', 0],
  ['minute', 0],
  ['second', 0],
] as const;

function partColumn(label: string, help: string): ColumnParameter {
  return { kind: 'column', label, help, default: '', types: ['number', 'text'] };
}

export const timestamp = rowStep({
  label: 'Timestamp from parts',
  help: 'Joins a year, month, day and time into one date. One that does not exist is missing.',
  group: 'Dates',
  parameters: {
    year: partColumn('Year', 'In full, such as 2007.'),
    month: partColumn('Month', 'From 1 to 12. With none, January.'),
    day: partColumn('Day', 'Of the month. With none, the first.'),
    hour: partColumn('Hour', 'From 0 to 24. With none, 0.'),
    minute: partColumn('Minute', 'From 0 to 59; or up to 1440, where no hour is chosen.'),
    second: partColumn('Second', 'From 0 to under 60. With none, 0.'),
    name: { kind: 'text', label: 'Name', help: 'Of the new column.', default: 'timestamp' },
  },
  summarise: (values) => {
    const columns = timestampParts.map(([part]) => values[part]).filter(Boolean);
    return columns.length > 0 ? `${listed(columns)} → ${values.name}` : '';
  },
  plan(input, values) {
    if (values.year === '') throw new InputError('Choose the column of the year.');
    if (values.day && !values.month) throw new InputError('Choose the column of the month too.');
    const names = timestampParts.map(([part]) => values[part]).filter(Boolean);
    return {
      reads: input.needAll(names, 'number', 'text').map(({ name }) => name),
      writes: [{ name: needFree(input, values.name), type: 'date' }],
    };
  },
});

export const weekend = rowStep({
  label: 'Weekend flag',
  help: 'Adds a column that is true at the weekend.',
  group: 'Dates',
  parameters: {
    column: {
      kind: 'column',
      label: 'Column',
      help: 'A date, or the number of the day in the week.',
      default: '',
      types: ['date', 'number'],
    },
    numbering: {
      kind: 'choice',
      label: 'Numbering',
      help: 'How a column of numbers counts the days. A date does not need it.',
      default: 'Monday is 1',
      choices: ['Monday is 1', 'Monday is 0', 'Sunday is 1', 'Sunday is 0'],
    },
    days: {
      kind: 'texts',
      label: 'Weekend',
      help: 'The days that count.',
      default: ['Saturday', 'Sunday'],
      choices: dayNames,
    },
    name: { kind: 'text', label: 'Name', help: 'Of the new column.', default: 'weekend' },
  },
  summarise: ({ column, name }) => column && `${column} → ${name}`,
  plan(input, { column, days, name }) {
    input.need(column, 'date', 'number');
    if (days.length === 0) throw new InputError('Choose at least one day.');
    return { reads: [column], writes: [{ name: needFree(input, name), type: 'boolean' }] };
  },
});
