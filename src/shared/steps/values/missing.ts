import { InputError } from '../../errors.ts';
import { columnTypes, type ColumnType } from '../../table.ts';
import { listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { needOnce, planEach } from './column-wise.ts';
import { checkLiteral } from './literal.ts';

interface CodeRule {
  column: string;
  codes: string[];
}

const codesField = {
  kind: 'texts',
  label: 'Codes',
  help: 'Among numbers, +9999 and 9999 are the same. Text must match exactly, outer spaces aside.',
  default: [] as string[],
  placeholder: '9999',
} as const;

/** A rule for each column, however the step spells them. */
export function codeRules(values: {
  mode: string;
  rules: CodeRule[];
  columns: string[];
  codes: string[];
}): CodeRule[] {
  if (values.mode === 'per column') return values.rules;
  return [...new Set(values.columns)].map((column) => ({ column, codes: values.codes }));
}

export const missingCodes = rowStep({
  label: 'Codes to missing',
  help: 'Turns values that stand for "unknown", such as 9999, into missing values.',
  group: 'Values',
  parameters: {
    mode: {
      kind: 'choice',
      label: 'Codes are',
      help: 'Whether each column has its own codes, or all share the same.',
      default: 'per column',
      choices: ['per column', 'shared'],
    },
    rules: {
      kind: 'records',
      label: 'Columns and codes',
      help: 'A line for each column.',
      default: [],
      only: { name: 'mode', value: 'per column' },
      fields: {
        column: { kind: 'column', label: 'Column', help: 'Where to look.', default: '' },
        codes: codesField,
      },
    },
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'Where to look.',
      default: [],
      only: { name: 'mode', value: 'shared' },
    },
    codes: { ...codesField, only: { name: 'mode', value: 'shared' } },
  },
  summarise: (values) =>
    listed(
      codeRules(values).map(({ column, codes }) => `${codes.join(' or ')} in ${column}`),
      2,
    ),
  plan(input, values) {
    const rules = codeRules(values);
    const columns = needOnce(input, rules);
    const bare = rules.find(({ codes }) => codes.length === 0);
    if (bare) throw new InputError(`Give at least one code for ${quoted(bare.column)}.`);
    return planEach(input, columns);
  },
});

export const fill = rowStep({
  label: 'Fill with a constant',
  help: 'Puts a value that you state wherever one is missing.',
  group: 'Values',
  parameters: {
    values: {
      kind: 'records',
      label: 'Columns and values',
      help: 'A line for each column.',
      default: [],
      fields: {
        column: { kind: 'column', label: 'Column', help: 'The column to fill.', default: '' },
        value: {
          kind: 'text',
          label: 'Value',
          help: 'Text, or a value such as 15, true, 2024-01-31 or 08:30.',
          default: '',
        },
        type: {
          kind: 'choice',
          label: 'Type',
          help: 'State it for a column that may be wholly empty, whose type an import cannot tell.',
          default: 'same',
          choices: ['same', ...columnTypes],
        },
      },
    },
  },
  summarise: ({ values }) =>
    listed(
      values.map(({ column, value }) => `${column} with ${value}`),
      2,
    ),
  plan(input, { values }) {
    const columns = needOnce(input, values).map((column, place) => {
      const { value, type: stated } = values[place];
      const type = stated === 'same' ? column.type : (stated as ColumnType);
      if (value === '') throw new InputError(`Give a value for ${quoted(column.name)}.`);
      checkLiteral(type, value, `, or set another type for ${quoted(column.name)}`);
      return { name: column.name, type };
    });
    return planEach(input, columns);
  },
});
