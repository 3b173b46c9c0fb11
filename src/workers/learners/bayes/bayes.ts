import { z } from 'zod';
import type { bayes as description } from '../../../shared/learners/bayes.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import { outputsOf } from '../../../shared/task.ts';
import type { Feature } from '../../frame/feature.ts';
import type { Learner } from '../learner.ts';
import { writeProbabilities } from '../probabilities-from-scores.ts';
import { models } from './models.ts';
import { addTerm, termSchema, termSuits, total } from './terms.ts';

export type BayesSetting = ValuesOf<typeof description.parameters>;

const fitSchema = z.object({
  /** −∞ for a class that had no training rows. */
  logPriors: z
    .instanceof(Float64Array)
    .refine((priors) => priors.some(Number.isFinite) && priors.every((prior) => prior < Infinity)),
  /** One for each feature. */
  terms: z.array(termSchema),
});

export type BayesFit = z.output<typeof fitSchema>;

const BLOCK_ROWS = 2048;

export const bayes: Learner<Feature[], BayesSetting, BayesFit> = {
  fitSchema,

  describe: ({ logPriors, terms }) => ({
    weights: logPriors.length + total(terms.map(({ table }) => table.length)),
  }),

  suits: ({ logPriors, terms }, features, classes) =>
    logPriors.length === classes &&
    terms.length === features.length &&
    terms.every((term, j) => termSuits(term, features[j], classes)),

  fit({ input, target, rows, classes = 0, classWeights }, settings, context) {
    const weights = classWeights ?? new Float64Array(classes).fill(1);
    const labels = new Uint8Array(rows.length);
    const counts = new Float64Array(classes);
    for (let i = 0; i < rows.length; i++) {
      labels[i] = target[rows[i]];
      counts[labels[i]]++;
    }
    const smooth = models[settings[0].modelType]({
      rows,
      labels,
      classes,
      weights,
      masses: counts.map((count, k) => count * weights[k]),
      eachFeature: (tally) =>
        input.map((feature, j) => {
          context.report(j / input.length);
          return tally(feature);
        }),
    });
    return settings.map(({ smoothing }) => {
      const { priors, terms } = smooth(smoothing);
      const logPriors = priors.map((prior, k) => (counts[k] > 0 ? Math.log(prior) : -Infinity));
      return { logPriors, terms };
    });
  },

  predict(features, rows, fits, context, take) {
    const classes = fits[0].logPriors.length;
    const predictions = new Float64Array(rows.length * outputsOf(classes));
    const buffer = new Float64Array(BLOCK_ROWS);
    const scores = new Float64Array(BLOCK_ROWS * classes);
    for (const [index, { logPriors, terms }] of fits.entries()) {
      for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
        context.stopIfCancelled();
        const block = rows.subarray(first, first + BLOCK_ROWS);
        const values = buffer.subarray(0, block.length);
        for (let i = 0; i < block.length * classes; i++) scores[i] = logPriors[i % classes];
        for (const [j, feature] of features.entries()) {
          feature.read(block, values);
          addTerm(terms[j], values, classes, scores);
        }
        for (let i = 0; i < block.length; i++) {
          writeProbabilities(scores, i * classes, classes, predictions, first + i);
        }
      }
      take(index, predictions);
    }
  },
};
