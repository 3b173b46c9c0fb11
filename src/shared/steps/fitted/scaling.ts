import { listed } from '../../wording.ts';
import { fittedStep, namedOr, numericColumns, numericTypes } from './fitted-step.ts';

export const standardise = fittedStep({
  label: 'Standardise',
  help: 'Divides a number by the standard deviation of the training rows.',
  parameters: {
    columns: numericColumns('scale'),
    centre: { kind: 'boolean', label: 'Centre', help: 'Subtract the mean first.', default: true },
  },
  summarise: ({ columns, centre }) =>
    `${centre ? 'Centre and scale' : 'Scale'} ${namedOr(columns, 'numbers')}`,
});

export const minMax = fittedStep({
  label: 'Scale from 0 to 1',
  help: 'Min-max scaling: the least value becomes 0 and the greatest 1.',
  parameters: {
    by: {
      kind: 'choice',
      label: 'Scale by',
      help: 'The least and greatest values of the training data, or ranges that you state.',
      default: 'data',
      choices: ['data', 'ranges'],
    },
    columns: { ...numericColumns('scale'), only: { name: 'by', value: 'data' } },
    ranges: {
      kind: 'records',
      label: 'Ranges',
      help: 'An end that is left empty comes from the training rows.',
      default: [],
      only: { name: 'by', value: 'ranges' },
      fields: {
        column: {
          kind: 'column',
          label: 'Column',
          help: 'The column to scale.',
          default: '',
          types: numericTypes,
        },
        min: { kind: 'optionalNumber', label: 'Least', help: 'Becomes 0.', default: null },
        max: { kind: 'optionalNumber', label: 'Greatest', help: 'Becomes 1.', default: null },
      },
    },
  },
  summarise({ by, columns, ranges }) {
    if (by === 'data') return `By the data: ${namedOr(columns, 'numbers')}`;
    const names = ranges.map(({ column }) => column).filter((name) => name !== '');
    return names.length > 0 ? `By stated ranges: ${listed(names, 3)}` : '';
  },
});
