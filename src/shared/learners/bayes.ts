import type { Step } from '../steps/description.ts';
import type { LearnerDescription } from './description.ts';

/** Of each column, for the mixed model. */
const KEPT_CATEGORIES = 1000;

export const bayes = {
  label: 'Naive Bayes',
  help: 'Weighs the evidence of each column by itself, as if the columns were unrelated.',
  tasks: ['classification'],
  parameters: {
    modelType: {
      kind: 'choice',
      label: 'Columns hold',
      help:
        'mixed suits any table. multinomial and complement take counts, bernoulli takes 0 or 1, ' +
        'and gaussian takes measurements.',
      default: 'mixed',
      choices: ['mixed', 'multinomial', 'bernoulli', 'gaussian', 'complement'],
    },
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'Added to every count, so that one rare value cannot rule out a class.',
      default: 1,
      min: 0,
      log: true,
    },
  },
  defaultGrid: { smoothing: [0.1, 1, 10, 100] },
  defaultSpace: { grid: {}, ranges: { smoothing: { min: 0.01, max: 1000 } } },
  input: 'numbers',
  preparation: ({ modelType }): Step[] =>
    modelType === 'mixed' ? [{ step: 'poolRare', keep: KEPT_CATEGORIES }] : [{ step: 'oneHot' }],
  sharedAcross: ['smoothing'],
  work: ({ rows, features, outputs }) => rows * features * (20 + 4 * outputs),
  memory: ({ rows, features, outputs }) => (rows + features * KEPT_CATEGORIES) * (outputs + 1) * 8,
} satisfies LearnerDescription;
