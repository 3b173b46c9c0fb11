import { columnTypes } from '../../table.ts';
import { fittedStep, namedOr } from './fitted-step.ts';

export const impute = fittedStep({
  label: 'Fill missing values',
  help: 'Replaces a missing value with the mean, median or commonest value of the training rows.',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'With none chosen, every numeric input; or every input, if filling with the commonest.',
      default: [],
      types: columnTypes,
    },
    method: {
      kind: 'choice',
      label: 'Fill with',
      help: 'Extreme values do not sway the median. A category always gets its commonest value.',
      default: 'mean',
      choices: ['mean', 'median', 'commonest'],
    },
  },
  summarise: ({ columns, method }) =>
    method === 'commonest'
      ? `Commonest of ${namedOr(columns, 'inputs')}`
      : `${method === 'mean' ? 'Mean' : 'Median'} of ${namedOr(columns, 'numbers')}`,
});
