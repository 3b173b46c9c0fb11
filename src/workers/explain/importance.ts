import { InputError } from '../../shared/errors.ts';
import { metrics, type MetricName } from '../../shared/metrics.ts';
import { counted } from '../../shared/wording.ts';
import { scoreClasses } from '../evaluate/class-metrics.ts';
import { score } from '../evaluate/metrics.ts';
import type { SharedModel } from '../export/predictions.ts';
import type { TaskContext } from '../pool/context.ts';
import { openModel } from './opened-model.ts';
import { readInputs, shuffled, type Sample } from './sample.ts';
import { predictShuffled } from './shuffling.ts';

/** The first `rows` of a sample, in the seed's order of them, with some groups of inputs shuffled. */
export interface Round {
  sample: Sample;
  seed: number;
  rows: number;
  groups: number[][];
  repeats: number;
  spared: number[];
  /** In shared memory, and laid out as a `Shuffle`'s predictions. */
  predictions: Float64Array;
}

/**
 * Predicts one block of a round's rows. They are in random order, so the row that lies any distance
 * further on is a random other one, and no row keeps its own value.
 */
export function shuffleBlock(
  order: { model: SharedModel; round: Round; first: number; count: number },
  context: TaskContext,
): null {
  const { round, first, count } = order;
  const { sample, seed, groups, repeats } = round;
  const model = openModel(order.model);
  const rows = shuffled(sample.count, seed).subarray(first, first + count);
  const groupOf = new Int32Array(model.inputs.length).fill(-1);
  groups.forEach((inputs, group) => inputs.forEach((input) => (groupOf[input] = group)));
  const shifts = Array.from({ length: repeats }, (_, repeat) => 1 + (repeat % (count - 1)));
  const columns = readInputs(model.inputs, { sample, rows });
  const shuffle = { columns, count, groupOf, groups: groups.length, shifts, spared: round.spared };

  const predictions = predictShuffled(model, shuffle, context);
  const size = count * model.width;
  for (let variant = 0; variant * size < predictions.length; variant++) {
    const own = predictions.subarray(variant * size, (variant + 1) * size);
    round.predictions.set(own, (variant * round.rows + first) * model.width);
  }
  return null;
}

export interface GroupScore {
  importance: number;
  spread: number | null;
  /** The mean size of the change in a prediction, which few rows measure better than a score. */
  movement: number;
}

/** `actual` pairs up with the sample's rows. */
export function scoreShuffles(
  order: { round: Round; actual: Float64Array; classes: number; metric: MetricName },
  context: TaskContext,
): { score: number | undefined; groups: GroupScore[] } {
  const { round, classes, metric } = order;
  const { sample, seed, rows, repeats, predictions } = round;
  const used = shuffled(sample.count, seed).subarray(0, rows);
  const actual = Float64Array.from(used, (row) => order.actual[row]);
  const size = predictions.length / (1 + round.groups.length * repeats);
  const predictionsOf = (variant: number): Float64Array =>
    predictions.subarray(variant * size, (variant + 1) * size);
  const scoreOf = (predicted: Float64Array): number | undefined =>
    classes > 0
      ? scoreClasses(actual, predicted, classes, metric === 'auc')[metric]
      : score(actual, predicted)[metric];

  const plain = predictionsOf(0);
  const usual = scoreOf(plain);
  if (usual === undefined && repeats > 1) {
    throw new InputError(
      `These ${counted(rows, 'row')} have no ${metrics[metric].label}. Choose another metric.`,
    );
  }
  const groups = round.groups.map((_, group) => {
    context.report(group / round.groups.length);
    let movement = 0;
    const losses = Array.from({ length: repeats }, (__, repeat) => {
      const predicted = predictionsOf(1 + group * repeats + repeat);
      for (let i = 0; i < size; i++) movement += Math.abs(predicted[i] - plain[i]);
      const rise = (scoreOf(predicted) ?? 0) - (usual ?? 0);
      return metrics[metric].better === 'lower' ? rise : 0 - rise;
    });
    const importance = losses.reduce((sum, loss) => sum + loss) / repeats;
    const squares = losses.reduce((sum, loss) => sum + (loss - importance) ** 2, 0);
    const spread = repeats > 1 ? Math.sqrt(squares / (repeats - 1)) : null;
    return { importance, spread, movement: movement / rows / repeats };
  });
  return { score: usual, groups };
}
