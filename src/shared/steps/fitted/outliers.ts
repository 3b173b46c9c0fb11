import { fittedStep, namedOr, numericColumns } from './fitted-step.ts';

export const outliers = fittedStep({
  label: 'Drop or clip outliers',
  help: 'Finds values far outside the middle half of the training rows (the IQR rule).',
  parameters: {
    columns: {
      ...numericColumns('check'),
      help: 'With none chosen, every numeric input. To drop rows, the target may be chosen too.',
    },
    factor: {
      kind: 'number',
      label: 'Factor',
      help: 'The fences stand this many times the width of the middle half beyond its ends.',
      default: 1.5,
      min: 0,
    },
    action: {
      kind: 'choice',
      label: 'Action',
      help: 'Drop the row, or clip the value to the fence. Prediction never drops a row.',
      default: 'drop',
      choices: ['drop', 'clip'],
    },
    rows: {
      kind: 'choice',
      label: 'Drop from',
      help: 'With all, outliers go from the validation and test scores too, which flatters them.',
      default: 'training',
      choices: ['training', 'all'],
      only: { name: 'action', value: 'drop' },
    },
  },
  summarise: ({ columns, factor, action, rows }) =>
    `${action === 'clip' ? 'Clip at' : `Drop from ${rows} rows beyond`} ${factor} × IQR: ` +
    namedOr(columns, 'numbers'),
});
