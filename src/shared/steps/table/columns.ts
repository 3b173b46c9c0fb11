import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';

export const keep = rowStep({
  label: 'Keep columns',
  help: 'Drops every other column. On a wide table, it makes the later steps quicker.',
  group: 'Columns',
  parameters: {
    columns: { kind: 'columns', label: 'Columns', help: 'The columns that stay.', default: [] },
  },
  summarise: ({ columns }) => listed(columns, 4),
  plan(input, { columns }) {
    const kept = new Set(input.needAll(columns).map(({ name }) => name));
    const names = input.columns.map(({ name }) => name);
    return { reads: [], removes: names.filter((name) => !kept.has(name)) };
  },
});

export const drop = rowStep({
  label: 'Drop columns',
  help: 'Removes columns from the table.',
  group: 'Columns',
  parameters: {
    columns: { kind: 'columns', label: 'Columns', help: 'The columns that go.', default: [] },
  },
  summarise: ({ columns }) => listed(columns, 4),
  plan: (input, { columns }) => ({
    reads: [],
    removes: input.needAll(columns).map(({ name }) => name),
  }),
});

export const rename = rowStep({
  label: 'Rename columns',
  help: 'Gives columns other names.',
  group: 'Columns',
  parameters: {
    names: {
      kind: 'records',
      label: 'Names',
      help: 'All are changed at once, so two can be exchanged.',
      default: [],
      fields: {
        from: { kind: 'column', label: 'Column', help: 'The column to rename.', default: '' },
        to: { kind: 'text', label: 'New name', help: 'What it will be called.', default: '' },
      },
    },
  },
  summarise: ({ names }) =>
    listed(
      names.map(({ from, to }) => `${from} → ${to}`),
      2,
    ),
  plan(input, { names }) {
    const columns = names.map(({ from }) => from);
    input.needAll(columns);
    const twice = columns.find((name, place) => columns.indexOf(name) < place);
    if (twice !== undefined) throw new InputError(`${quoted(twice)} is renamed twice.`);
    return { reads: [], renames: names };
  },
});
