import { InputError } from '../../errors.ts';
import { quoted, suggest } from '../../wording.ts';
import type { ColumnShape } from '../../table.ts';
import { rowStep } from '../description.ts';

export const join = rowStep({
  label: 'Look up in another table',
  help: 'Adds columns from the row of another table that has the same key. No row is added or lost.',
  group: 'Columns',
  parameters: {
    table: { kind: 'dataset', label: 'Table', help: 'The dataset to look in.', default: '' },
    key: { kind: 'column', label: 'Key', help: 'The column of this table to match.', default: '' },
    on: {
      kind: 'column',
      label: 'Its key',
      help: 'The column of the other table. Where a key is repeated, its first row is used.',
      default: '',
      of: 'table',
    },
    columns: {
      kind: 'columns',
      label: 'Columns to add',
      help: 'With none chosen, all but its key.',
      default: [],
      of: 'table',
    },
    prefix: { kind: 'text', label: 'Prefix', help: 'Goes before each added name.', default: '' },
  },
  summarise: ({ table, key }) => (table && key ? `${key} in ${table}` : ''),
  plan(input, { table, key, on, columns, prefix }) {
    if (table === '') throw new InputError('Choose a table.');
    const theirs = input.findTable(table);
    const { type } = input.need(key);
    const names = theirs.map(({ name }) => name);
    const find = (name: string): ColumnShape => {
      if (names.includes(name)) return theirs[names.indexOf(name)];
      if (name === '') throw new InputError(`Choose the key of ${table}.`);
      throw new InputError(`${table} has no column ${quoted(name)}. ${suggest(name, names)}`);
    };
    if (find(on).type !== type) {
      throw new InputError(
        `${quoted(key)} is a ${type} column, but ${quoted(on)} of ${table} is ${find(on).type}. ` +
          'Change the type of one of them.',
      );
    }
    const added = columns.length > 0 ? [...new Set(columns)] : names.filter((name) => name !== on);
    const writes = added.map((name) => ({ name: prefix + name, type: find(name).type }));
    const clash = writes.find(({ name }) => input.has(name));
    if (clash)
      throw new InputError(`There is already a column ${quoted(clash.name)}. Set a prefix.`);
    return { reads: [key], writes, lookup: { table, columns: [on, ...added] } };
  },
});
