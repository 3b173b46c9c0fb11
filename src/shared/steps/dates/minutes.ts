import { listed } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { planEach, suffixParameter } from '../values/column-wise.ts';

const TYPES = ['number', 'text', 'time', 'date'] as const;

export const minutes = rowStep({
  label: 'Time to minutes',
  help: 'Turns clock times such as 654, 1837 or 6:37 pm into minutes since midnight.',
  group: 'Dates',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'HHMM up to 2400, 12- or 24-hour text, times, or dates with a time.',
      default: [],
      types: TYPES,
    },
    to: {
      kind: 'choice',
      label: 'Result',
      help: 'A number of minutes, or a time on the 24-hour clock.',
      default: 'minutes',
      choices: ['minutes', 'time'],
    },
    suffix: suffixParameter,
  },
  summarise: ({ columns }) => listed(columns, 4),
  plan: (input, { columns, to, suffix }) =>
    planEach(input, input.needAll(columns, ...TYPES), {
      type: to === 'time' ? 'time' : 'number',
      suffix,
    }),
});
