import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { needOnce, planEach } from './column-wise.ts';

function describeRange(range: { column: string; min: number | null; max: number | null }): string {
  const { column, min, max } = range;
  if (min === null) return max === null ? column : `${column} ≤ ${max}`;
  return max === null ? `${column} ≥ ${min}` : `${column} ${min} to ${max}`;
}

export const validRange = rowStep({
  label: 'Valid ranges',
  help: 'Deals with numbers that lie outside the limits that you state.',
  group: 'Values',
  parameters: {
    ranges: {
      kind: 'records',
      label: 'Ranges',
      help: 'The limits themselves are valid. Either may be left empty.',
      default: [],
      fields: {
        column: {
          kind: 'column',
          label: 'Column',
          help: 'The column to check.',
          default: '',
          types: ['number'],
        },
        min: { kind: 'optionalNumber', label: 'Min', help: 'The lowest valid.', default: null },
        max: { kind: 'optionalNumber', label: 'Max', help: 'The highest valid.', default: null },
      },
    },
    outside: {
      kind: 'choice',
      label: 'Out of range',
      help: 'Make the value missing, clip it to the limit, or drop its row.',
      default: 'missing',
      choices: ['missing', 'clip', 'drop'],
    },
    dropMissing: {
      kind: 'boolean',
      label: 'Drop missing too',
      help: 'A row also goes if one of these columns has no value.',
      default: false,
      only: { name: 'outside', value: 'drop' },
    },
  },
  summarise: ({ ranges }) => listed(ranges.map(describeRange), 2),
  plan(input, { ranges, outside }) {
    const columns = needOnce(input, ranges, 'number');
    for (const { column, min, max } of ranges) {
      if (min === null && max === null) {
        throw new InputError(`Give a min or a max for ${quoted(column)}.`);
      }
      if (min !== null && max !== null && min > max) {
        throw new InputError(`The min of ${quoted(column)}, ${min}, is above its max, ${max}.`);
      }
    }
    const plan = planEach(input, columns);
    return outside === 'drop' ? { reads: plan.reads, filters: 'byValue' } : plan;
  },
});
