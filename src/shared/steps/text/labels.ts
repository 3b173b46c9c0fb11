import { InputError } from '../../errors.ts';
import { columnTypes, toCell, type ColumnType } from '../../table.ts';
import { counted, listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { needFree, planEach } from '../values/column-wise.ts';
import { checkLiteral, readLiteral } from '../values/literal.ts';

export const tidy = rowStep({
  label: 'Tidy text',
  help: 'Makes labels alike that differ only in spaces, case or accents.',
  group: 'Text',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to tidy.',
      default: [],
      types: ['text'],
    },
    trim: { kind: 'boolean', label: 'Trim', help: 'Removes spaces at both ends.', default: true },
    spaces: {
      kind: 'boolean',
      label: 'Single spaces',
      help: 'Turns each run of spaces, tabs and line ends into one space.',
      default: true,
    },
    case: {
      kind: 'choice',
      label: 'Case',
      help: 'Title case gives each word a capital.',
      default: 'lower',
      choices: ['keep', 'lower', 'upper', 'title'],
    },
    accents: {
      kind: 'boolean',
      label: 'Remove accents',
      help: 'Turns é into e, and ñ into n.',
      default: false,
    },
  },
  summarise: ({ columns, case: letters }) =>
    listed(columns, 3) + (letters === 'keep' || columns.length === 0 ? '' : ` in ${letters} case`),
  plan: (input, { columns }) => planEach(input, input.needAll(columns, 'text')),
});

/** From each old value, written as its cell would be, to the new one. */
export function recodings(
  type: ColumnType,
  values: readonly { from: string[]; to: string }[],
): Map<string, string> {
  const mapping = new Map<string, string>();
  for (const { from, to } of values) {
    if (from.length === 0) throw new InputError(`Say which values become ${quoted(to)}.`);
    for (const typed of from) {
      checkLiteral(type, typed);
      const old = type === 'text' ? typed : String(toCell(type, readLiteral(type, typed)));
      if ((mapping.get(old) ?? to) !== to) {
        throw new InputError(`${quoted(typed)} is given two new values.`);
      }
      mapping.set(old, to);
    }
  }
  return mapping;
}

export const recode = rowStep({
  label: 'Recode values',
  help: 'Replaces the values that you list, to merge labels, name codes or put grades in order.',
  group: 'Text',
  parameters: {
    column: { kind: 'column', label: 'Column', help: 'The column to recode.', default: '' },
    values: {
      kind: 'records',
      label: 'Values',
      help: 'All are replaced at once, so two can be exchanged.',
      default: [],
      fields: {
        from: { kind: 'texts', label: 'Old values', help: 'Text must match exactly.', default: [] },
        to: { kind: 'text', label: 'New value', help: 'Empty means missing.', default: '' },
      },
    },
    others: {
      kind: 'choice',
      label: 'Other values',
      help: 'Keep them, make them missing, or replace them all by one value.',
      default: 'keep',
      choices: ['keep', 'missing', 'replace'],
    },
    otherValue: {
      kind: 'text',
      label: 'Replace by',
      help: 'The value for all that are not listed. Missing values stay missing.',
      default: 'other',
      only: { name: 'others', value: 'replace' },
    },
    type: {
      kind: 'choice',
      label: 'Type',
      help: 'Of the result.',
      default: 'text',
      choices: columnTypes,
    },
    name: {
      kind: 'text',
      label: 'Name',
      help: 'Of a new column. With none, the result replaces the column.',
      default: '',
    },
  },
  summarise: ({ column, values }) =>
    column && `${counted(values.flatMap(({ from }) => from).length, 'value')} of ${column}`,
  plan(input, { column, values, others, otherValue, name, ...rest }) {
    const type = rest.type as ColumnType;
    const source = input.need(column);
    if (values.length === 0) throw new InputError('List at least one value.');
    const results = [...recodings(source.type, values).values()];
    if (others === 'replace') results.push(otherValue);
    for (const result of results) {
      if (result !== '') checkLiteral(type, result, ', or set the type to text');
    }
    const written = name === '' || name === column ? column : needFree(input, name);
    return { reads: [column], writes: [{ name: written, type }] };
  },
});
