import { z } from 'zod';
import { InputError } from '../../../shared/errors.ts';
import { readLayers } from '../../../shared/learners/mlp.ts';
import { outputsOf } from '../../../shared/task.ts';
import { formatCount } from '../../../shared/wording.ts';
import { rowRange, storedFeature, type Feature } from '../../frame/feature.ts';
import { withScope } from '../../pool/arena.ts';
import { spreadOf, tooLarge } from '../../recipe/spread.ts';
import type { Learner, Training } from '../learner.ts';
import { writeProbabilities } from '../probabilities-from-scores.ts';
import { Descent, type MlpSetting } from './descent.ts';
import { Examples } from './examples.ts';
import { Network, SCORED_ROWS } from './network.ts';
import { findGapped, levelsOf, planOf, shapeSchema, type Shape } from './shape.ts';

const fitSchema = z.object({
  shape: shapeSchema,
  /** As `planOf(shape)` lays them out. */
  weights: z.instanceof(Float32Array).refine((weights) => weights.every(Number.isFinite)),
  /** A numeric target is `mean + deviation * output`. */
  mean: z.number(),
  deviation: z.number(),
  passes: z.int().min(0),
  wasCutShort: z.boolean(),
});

export type MlpFit = z.output<typeof fitSchema>;

const MOST_WEIGHTS = 2 ** 24;

export const mlp: Learner<Feature[], MlpSetting, MlpFit> = {
  fitSchema,

  describe: ({ shape, passes }) => ({
    weights: planOf(shape).layers.reduce(
      (sum, { rows, inputs, usedInputs, usedUnits }) =>
        sum + (rows - inputs + usedInputs) * usedUnits,
      0,
    ),
    iterations: passes,
  }),

  caution: ({ wasCutShort }) =>
    wasCutShort ? 'The neural network was still improving at its last pass. Raise maxIter.' : null,

  suits: ({ shape, weights }, features, classes) =>
    shape.classes === classes &&
    shape.levels.join() === levelsOf(features).join() &&
    shape.gapped.every((j) => shape.levels[j] === 0) &&
    planOf(shape).weightCount === weights.length,

  fit(training, settings, context) {
    const { input, target, rows, seed, classes = 0 } = training;
    const shape = shapeFor(training, settings[0]);
    const { mean, deviation } = scaleOf(training);
    const classWeights = relativeWeights(training);
    return withScope(context.arena, (scope) => {
      const examples = new Examples(shape, rows.length, scope);
      examples.read(input, rows, () => context.stopIfCancelled());
      for (let i = 0; i < rows.length; i++) {
        const value = target[rows[i]];
        examples.setTarget(i, (value - mean) / (deviation || 1), classWeights?.[value] ?? 1);
      }

      const lesson = { examples, count: rows.length, classes, seed };
      const descent = new Descent(lesson, settings[0], scope, context);
      const limits = settings.map(({ maxIter }) => maxIter).sort((a, b) => a - b);
      const report = (passes: number): void => context.report(passes / limits.at(-1)!);
      const reached = new Map(limits.map((limit) => [limit, descent.advance(limit, report)]));
      return settings.map(({ maxIter }) => {
        const progress = reached.get(maxIter)!;
        return progress instanceof InputError ? progress : { shape, mean, deviation, ...progress };
      });
    });
  },

  predict(features, rows, fits, context, take) {
    const { shape } = fits[0];
    const { classes } = shape;
    const predictions = new Float64Array(rows.length * outputsOf(classes));
    withScope(context.arena, (scope) => {
      const examples = new Examples(shape, SCORED_ROWS, scope);
      const network = new Network(examples, { classes, blockSize: 0 }, scope, context);
      const places = rowRange(0, SCORED_ROWS);
      for (const [index, { weights, mean, deviation }] of fits.entries()) {
        network.load(weights);
        for (let first = 0; first < rows.length; first += SCORED_ROWS) {
          const block = rows.subarray(first, first + SCORED_ROWS);
          examples.read(features, block, () => context.stopIfCancelled());
          network.score(places.subarray(0, block.length), (scores, start, at) => {
            if (classes > 0) writeProbabilities(scores, start, classes, predictions, first + at);
            else predictions[first + at] = mean + deviation * scores[start];
          });
        }
        take(index, predictions);
      }
    });
  },
};

function shapeFor(
  { input, rows, classes = 0 }: Training<Feature[]>,
  { layers }: MlpSetting,
): Shape {
  const hidden = readLayers(layers);
  const shape = { levels: levelsOf(input), gapped: findGapped(input, rows), hidden, classes };
  const { weightCount } = planOf(shape);
  if (weightCount <= MOST_WEIGHTS) return shape;
  throw new InputError(
    `With layers=${layers} the neural network has ${formatCount(weightCount)} weights, and the ` +
      `most is ${formatCount(MOST_WEIGHTS)}. Use narrower layers, or fewer columns.`,
  );
}

function scaleOf({ target, rows, classes }: Training<unknown>): ReturnType<typeof spreadOf> {
  if (classes) return { mean: 0, deviation: 1 };
  const column = storedFeature('the target', target);
  const spread = spreadOf(column, rows);
  if (!Number.isFinite(spread.deviation)) throw tooLarge(column);
  return spread;
}

/** The class weights, scaled so that the rows' mean weight is 1. */
function relativeWeights({ target, rows, classWeights }: Training<unknown>): Float64Array | null {
  if (!classWeights) return null;
  const mass = rows.reduce((sum, row) => sum + classWeights[target[row]], 0);
  return classWeights.map((weight) => (weight * rows.length) / mass);
}
