import type { FittedStepDescription } from '../description.ts';

export const oneHot = {
  kind: 'fitted',
  label: 'One-hot encode',
  help: 'Turns a category into one 0-or-1 column for each of its values in the training rows.',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to encode. With none chosen, every categorical column.',
      default: [],
    },
    maxCategories: {
      kind: 'integer',
      label: 'Most categories',
      help: 'Only the commonest values get a column; rarer, unseen and missing ones are all zeros.',
      default: 100,
      min: 1,
      max: 10_000,
    },
  },
} satisfies FittedStepDescription;
