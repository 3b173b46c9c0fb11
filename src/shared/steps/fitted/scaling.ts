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

export const ramps = fittedStep({
  label: 'Cut into ramps',
  help: 'Turns a number into columns that each rise from 0 to 1 over one stretch, so that a linear model or a network can follow a curve.',
  parameters: {
    columns: numericColumns('cut'),
    pieces: {
      kind: 'integer',
      label: 'Ramps',
      help: 'The most for a column. Each has about as many training rows, or one step between values.',
      default: 12,
      min: 2,
      max: 256,
    },
  },
  summarise: ({ columns, pieces }) => `Up to ${pieces} for ${namedOr(columns, 'numbers')}`,
});
