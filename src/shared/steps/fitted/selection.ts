import { columnTypes } from '../../table.ts';
import { formatCount } from '../../wording.ts';
import { fittedStep, namedOr, numericColumns } from './fitted-step.ts';

export const dropUseless = fittedStep({
  label: 'Drop useless columns',
  help: 'Drops the inputs that are constant or mostly missing in the training rows.',
  parameters: {
    columns: {
      kind: 'columns',
      label: 'Columns',
      help: 'The columns to check. With none chosen, every input.',
      default: [],
      types: columnTypes,
    },
    maxMissing: {
      kind: 'number',
      label: 'Most missing',
      help: 'A column goes if more than this share of it, from 0 to 1, is missing.',
      default: 0.5,
      min: 0,
      max: 1,
    },
  },
  summarise: ({ columns, maxMissing }) =>
    `Constant or over ${Number((maxMissing * 100).toPrecision(6))}% missing: ` +
    namedOr(columns, 'inputs'),
});

export const selectBest = fittedStep({
  label: 'Keep the best correlated',
  help: 'Keeps the numeric inputs that go most closely with the target, and all the categories.',
  parameters: {
    columns: numericColumns('choose among'),
    k: {
      kind: 'integer',
      label: 'Columns kept',
      help: 'A negative correlation counts as much as a positive one.',
      default: 10,
      min: 1,
    },
    method: {
      kind: 'choice',
      label: 'Correlation',
      help: 'Pearson measures a straight line; Spearman any steady rise or fall.',
      default: 'pearson',
      choices: ['pearson', 'spearman'],
    },
  },
  summarise: ({ columns, k, method }) =>
    `${formatCount(k)} of ${namedOr(columns, 'numbers')}, ` +
    `by ${method === 'pearson' ? 'Pearson' : 'Spearman'}`,
});
