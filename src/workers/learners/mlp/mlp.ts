import { z } from 'zod';
import { InputError } from '../../../shared/errors.ts';
import { countNetworks, readLayers } from '../../../shared/learners/mlp.ts';
import { mix } from '../../../shared/random.ts';
import { outputsOf } from '../../../shared/task.ts';
import { formatCount } from '../../../shared/wording.ts';
import { rowRange, storedFeature, type Feature } from '../../frame/feature.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { spreadOf, tooLarge } from '../../recipe/spread.ts';
import type { Learner, Training } from '../learner.ts';
import { writeProbabilities } from '../probabilities-from-scores.ts';
import { Descent, type Lesson, type MlpSetting, type Progress } from './descent.ts';
import { Examples } from './examples.ts';
import { Network, SCORED_ROWS } from './network.ts';
import {
  countUsedWeights,
  findGapped,
  levelsOf,
  planOf,
  shapeSchema,
  type Shape,
} from './shape.ts';

const networkSchema = z.object({
  /** As `planOf(shape)` lays them out. */
  weights: z.instanceof(Float32Array).refine((weights) => weights.every(Number.isFinite)),
  passes: z.int().min(0),
  wasCutShort: z.boolean(),
});

const fitSchema = z.object({
  shape: shapeSchema,
  /** Their predictions are averaged. */
  networks: z.array(networkSchema).min(1),
  /** A numeric target is `mean + deviation * output`. */
  mean: z.number(),
  deviation: z.number(),
});

export type MlpFit = z.output<typeof fitSchema>;

const MOST_WEIGHTS = 2 ** 24;

export const mlp: Learner<Feature[], MlpSetting, MlpFit> = {
  fitSchema,

  describe: ({ shape, networks }) => ({
    weights: networks.length * countUsedWeights(shape),
    iterations: Math.max(...networks.map(({ passes }) => passes)),
  }),

  caution: ({ networks }) =>
    networks.some(({ wasCutShort }) => wasCutShort)
      ? 'The neural network was still improving at its last pass. Raise maxIter.'
      : null,

  suits: ({ shape, networks }, features, classes) =>
    shape.classes === classes &&
    shape.levels.join() === levelsOf(features).join() &&
    shape.gapped.every((j) => shape.levels[j] === 0) &&
    networks.every(({ weights }) => weights.length === planOf(shape).weightCount),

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

      const count = countNetworks(rows.length, settings[0]);
      const runs = Array.from({ length: count }, (_, done) => {
        const lesson = { examples, count: rows.length, classes, seed: mix(seed, done) };
        return descend(lesson, settings, context, (share) =>
          context.report((done + share) / count),
        );
      });
      return settings.map(({ maxIter }) => {
        const reached = runs.map((run) => run.get(maxIter)!);
        const failure = reached.find((each) => each instanceof InputError);
        return failure ?? { shape, mean, deviation, networks: reached as Progress[] };
      });
    });
  },

  predict(features, rows, fits, context, take) {
    const { shape, mean, deviation } = fits[0];
    const { classes } = shape;
    const width = outputsOf(classes);
    const ofRow = new Float64Array(width);
    const sums = new Float64Array(rows.length * width);
    withScope(context.arena, (scope) => {
      const examples = new Examples(shape, SCORED_ROWS, scope);
      const network = new Network(examples, { classes, blockSize: 0 }, scope, context);
      const places = rowRange(0, SCORED_ROWS);
      const addPredictions = (weights: Float32Array): void => {
        network.load(weights);
        for (let first = 0; first < rows.length; first += SCORED_ROWS) {
          const block = rows.subarray(first, first + SCORED_ROWS);
          examples.read(features, block, () => context.stopIfCancelled());
          network.score(places.subarray(0, block.length), (scores, start, at) => {
            if (classes > 0) writeProbabilities(scores, start, classes, ofRow, 0);
            else ofRow[0] = scores[start];
            for (let k = 0; k < width; k++) sums[(first + at) * width + k] += ofRow[k];
          });
        }
      };
      for (const [index, { networks }] of fits.entries()) {
        sums.fill(0);
        for (const { weights } of networks) addPredictions(weights);
        for (let i = 0; i < sums.length; i++)
          sums[i] = mean + deviation * (sums[i] / networks.length);
        take(index, sums);
      }
    });
  },
};

/** One network, as it stands at each of the settings' `maxIter`. */
function descend(
  lesson: Lesson,
  settings: MlpSetting[],
  context: TaskContext,
  report: (share: number) => void,
): Map<number, Progress | InputError> {
  const limits = settings.map(({ maxIter }) => maxIter).sort((a, b) => a - b);
  const reportPasses = (passes: number): void => report(passes / limits.at(-1)!);
  return withScope(context.arena, (scope) => {
    const descent = new Descent(lesson, settings[0], scope, context);
    return new Map(limits.map((limit) => [limit, descent.advance(limit, reportPasses)]));
  });
}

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
