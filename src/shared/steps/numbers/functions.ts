import { listed } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { needFree, needOnce, planEach, suffixParameter } from '../values/column-wise.ts';

export const numberColumns = {
  kind: 'columns',
  label: 'Columns',
  help: 'Columns of numbers.',
  default: [] as string[],
  types: ['number'],
} as const;

export const cycle = rowStep({
  label: 'Sine and cosine',
  help: 'Puts a value that repeats on a circle, so that 23:59 lies next to 00:00.',
  group: 'Numbers',
  parameters: {
    cycles: {
      kind: 'records',
      label: 'Columns and periods',
      help: 'Each adds two columns, such as hour_sin and hour_cos.',
      default: [],
      fields: {
        column: {
          kind: 'column',
          label: 'Column',
          help: 'A column of numbers.',
          default: '',
          types: ['number'],
        },
        period: {
          kind: 'number',
          label: 'Period',
          help: 'One full turn: 24 for hours, 1440 for minutes, 7 for weekdays, 360 for degrees.',
          default: 24,
          min: 0,
          aboveMin: true,
        },
      },
    },
  },
  summarise: ({ cycles }) =>
    listed(
      cycles.map(({ column, period }) => `${column} by ${period}`),
      3,
    ),
  plan(input, { cycles }) {
    const reads = needOnce(input, cycles, 'number').map(({ name }) => name);
    const writes = reads.flatMap((name) =>
      ['sin', 'cos'].map((wave) => ({
        name: needFree(input, `${name}_${wave}`),
        type: 'number' as const,
        from: [name],
      })),
    );
    return { reads, writes };
  },
});

export const transform = rowStep({
  label: 'Logarithm or root',
  help: 'Pulls in a long tail of large values. A value that has no result becomes missing.',
  group: 'Numbers',
  parameters: {
    columns: numberColumns,
    method: {
      kind: 'choice',
      label: 'Function',
      help: 'log is the natural logarithm. log1p is that of 1 + x, so it allows 0.',
      default: 'log1p',
      choices: ['log', 'log1p', 'log10', 'sqrt'],
    },
    suffix: suffixParameter,
  },
  summarise: ({ columns, method }) =>
    columns.length > 0 ? `${method} of ${listed(columns, 3)}` : '',
  plan: (input, { columns, suffix }) =>
    planEach(input, input.needAll(columns, 'number'), { suffix }),
});
