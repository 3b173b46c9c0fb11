import { formatCount } from '../../wording.ts';
import { categoricalColumns, fittedStep, namedOr } from './fitted-step.ts';

export const poolRare = fittedStep({
  label: 'Pool rare categories',
  help: 'Keeps the commonest categories of the training rows, and calls the rest "(other)".',
  parameters: {
    columns: categoricalColumns('pool'),
    keep: {
      kind: 'integer',
      label: 'Categories kept',
      help: 'Rarer and unseen values are pooled. Missing values stay missing.',
      default: 10,
      min: 1,
      max: 10_000,
    },
  },
  summarise: ({ columns, keep }) =>
    `The commonest ${formatCount(keep)} of ${namedOr(columns, 'categories')}`,
});

export const index = fittedStep({
  label: 'Index categories',
  help: 'Numbers the categories from 0, the commonest first. Unseen ones get the next number.',
  parameters: { columns: categoricalColumns('number') },
  summarise: ({ columns }) => `Of ${namedOr(columns, 'categories')}`,
});

export const oneHot = fittedStep({
  label: 'One-hot encode',
  help: 'Turns a category into one 0-or-1 column for each of its values in the training rows.',
  parameters: {
    columns: categoricalColumns('encode'),
    maxCategories: {
      kind: 'integer',
      label: 'Most categories',
      help: 'Only the commonest values get a column; rarer, unseen and missing ones are all zeros.',
      default: 100,
      min: 1,
      max: 10_000,
    },
    dropOne: {
      kind: 'boolean',
      label: 'Less one',
      help: 'Leave out the last and rarest column, which the others imply.',
      default: false,
    },
  },
  summarise: ({ columns, dropOne }) =>
    `${dropOne ? 'Less one' : 'In full'}: ${namedOr(columns, 'categories')}`,
});

export const targetEncode = fittedStep({
  label: 'Encode by the target',
  help: "Replaces a category with the target's mean in it. No row's own target counts for itself.",
  parameters: {
    columns: categoricalColumns('encode'),
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'Pulls each mean towards the overall one, as if by this many more rows.',
      default: 10,
      min: 0,
      max: 1e9,
    },
    folds: {
      kind: 'integer',
      label: 'Inner folds',
      help: 'The training rows are dealt into these, and each is encoded from the others.',
      default: 5,
      min: 2,
      max: 20,
    },
  },
  summarise: ({ columns }) => `Mean target for ${namedOr(columns, 'categories')}`,
});
