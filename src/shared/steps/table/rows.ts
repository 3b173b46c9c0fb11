import { formatCount, listed } from '../../wording.ts';
import { rowStep } from '../description.ts';
import type { StepInput } from '../step-input.ts';

function namedOrAll(input: StepInput, names: string[]): string[] {
  return (names.length > 0 ? input.needAll(names) : input.columns).map(({ name }) => name);
}

export const dropMissing = rowStep({
  label: 'Drop rows with missing values',
  help: 'Leaves out the rows that lack a value.',
  group: 'Rows',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to look at. With none chosen, all of them.',
      default: [],
    },
    when: {
      kind: 'choice',
      label: 'Missing in',
      help: 'Whether one missing value is enough, or all must be missing.',
      default: 'any',
      choices: ['any', 'all'],
    },
  },
  summarise: ({ columns, when }) => `In ${when} of ${listed(columns, 3) || 'the columns'}`,
  plan: (input, { columns }) => ({ reads: namedOrAll(input, columns), filters: 'byValue' }),
});

export const dropDuplicates = rowStep({
  label: 'Drop duplicate rows',
  help: 'Keeps the first of the rows that are alike. Missing values count as alike.',
  group: 'Rows',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to compare. With none chosen, all of them.',
      default: [],
    },
  },
  summarise: ({ columns }) => `Alike in ${listed(columns, 3) || 'all columns'}`,
  plan: (input, { columns }) => ({ reads: namedOrAll(input, columns), filters: 'byPlace' }),
});

export const sample = rowStep({
  label: 'Sample rows',
  help: 'Keeps a random part of the rows, in their order.',
  group: 'Rows',
  parameters: {
    by: {
      kind: 'choice',
      label: 'Size by',
      help: 'Whether the size is a share or a number of rows.',
      default: 'share',
      choices: ['share', 'rows'],
    },
    share: {
      kind: 'number',
      label: 'Share',
      help: 'From 0 to 1.',
      default: 0.1,
      min: 0,
      aboveMin: true,
      max: 1,
      only: { name: 'by', value: 'share' },
    },
    rows: {
      kind: 'integer',
      label: 'Rows',
      help: 'A table with fewer is kept whole.',
      default: 100_000,
      min: 1,
      only: { name: 'by', value: 'rows' },
    },
    seed: {
      kind: 'integer',
      label: 'Seed',
      help: 'Another seed draws other rows.',
      default: 1,
      min: 0,
      max: 2 ** 32 - 1,
    },
  },
  summarise: ({ by, share, rows }) =>
    by === 'rows' ? `${formatCount(rows)} rows` : `${Number((share * 100).toPrecision(6))}%`,
  plan: () => ({ reads: [], filters: 'byPlace' }),
});
