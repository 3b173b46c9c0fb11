import type { FittedStepDescription } from '../description.ts';

export const standardise = {
  kind: 'fitted',
  label: 'Standardise',
  help: 'Divides a number by the standard deviation of the training rows.',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to scale. With none chosen, every numeric column.',
      default: [],
    },
    centre: {
      kind: 'boolean',
      label: 'Centre',
      help: 'Subtract the mean first.',
      default: true,
    },
  },
} satisfies FittedStepDescription;
