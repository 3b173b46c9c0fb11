import type { FittedStepDescription } from '../description.ts';

export const impute = {
  kind: 'fitted',
  label: 'Fill missing numbers',
  help: 'Replaces a missing number with the mean of the training rows.',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to fill. With none chosen, every numeric column.',
      default: [],
    },
  },
} satisfies FittedStepDescription;
