import { rowRange, type Feature } from '../frame/feature.ts';
import { restore } from '../frame/goal.ts';
import { applyEstimator, type Estimator } from '../model/estimator.ts';
import { applySingle } from '../model/single.ts';
import type { TaskContext } from '../pool/context.ts';
import { isAdditive, predictFromSums, sumsOf } from './linear-reading.ts';
import type { OpenedModel } from './opened-model.ts';
import { asFeature, asFeatures, type InputColumn } from './sample.ts';
import { shuffleTrees } from './shuffled-trees.ts';
import { ensembleOf } from './tree-reading.ts';

/**
 * A block of rows, and the ways to shuffle it. Variant 0 is the rows as they are. In variant
 * `1 + group * shifts.length + repeat`, each row takes that group's inputs from the row that lies
 * `shifts[repeat]` further on, going round. Predictions go by variant, then row, then output.
 */
export interface Shuffle {
  columns: InputColumn[];
  count: number;
  /** For each input, its group, or -1. */
  groupOf: Int32Array;
  groups: number;
  shifts: number[];
  /** Members of a stack that see the rows as they are in every variant. */
  spared?: number[];
}

const BATCH_ROWS = 16_384;

export function predictShuffled(
  model: OpenedModel,
  shuffle: Shuffle,
  context: TaskContext,
): Float64Array {
  const rows = countRows(shuffle);
  return model.combineAll(
    rows,
    ({ goal, estimators }, member) => {
      const mean = new Float64Array(rows * model.width);
      if (shuffle.spared?.includes(member)) {
        const inputs = model.padded(asFeatures(shuffle.columns));
        return repeatIn(mean, applySingle({ goal, estimators }, inputs, shuffle.count, context));
      }
      for (const estimator of estimators) {
        context.stopIfCancelled();
        const taught = applyShuffled(model, estimator, shuffle, context);
        const answers = restore({ ...goal, round: false }, taught);
        for (let i = 0; i < mean.length; i++) mean[i] += answers[i];
      }
      for (let i = 0; i < mean.length; i++) mean[i] /= estimators.length;
      return restore({ ...goal, transform: 'none' }, mean);
    },
    context,
  );
}

function repeatIn(all: Float64Array, plain: Float64Array): Float64Array {
  for (let at = 0; at < all.length; at += plain.length) all.set(plain, at);
  return all;
}

function countRows({ count, groups, shifts }: Shuffle): number {
  return (1 + groups * shifts.length) * count;
}

function applyShuffled(
  model: OpenedModel,
  estimator: Estimator,
  shuffle: Shuffle,
  context: TaskContext,
): Float64Array {
  const ensemble = ensembleOf(estimator);
  if (!ensemble && !isAdditive(estimator)) return shuffleAny(model, estimator, shuffle, context);
  const groupOf = model.ownersOf(estimator).map((input) => shuffle.groupOf[input]);
  const features = model.featuresOf(estimator, asFeatures(shuffle.columns));
  return ensemble
    ? shuffleTrees(ensemble, features, estimator.binnings!, { ...shuffle, groupOf }, context)
    : shuffleSums(estimator, features, { ...shuffle, groupOf }, context);
}

/** `groupOf` goes by feature. */
function shuffleSums(
  estimator: Estimator,
  features: Feature[],
  shuffle: Shuffle,
  context: TaskContext,
): Float64Array {
  const { count, groupOf, shifts } = shuffle;
  const { weights, intercepts } = sumsOf(estimator.fit);
  const all = countRows(shuffle);
  const rows = rowRange(0, count);
  const values = new Float64Array(count);
  const sums = Array.from(intercepts, (first) => new Float64Array(all).fill(first, 0, count));
  features.forEach((feature, place) => {
    feature.read(rows, values);
    sums.forEach((sum, output) => {
      const weight = weights[output * features.length + place];
      if (weight === 0) return;
      for (let i = 0; i < count; i++) sum[i] += weight * values[i];
      for (let repeat = 0; repeat < shifts.length && groupOf[place] >= 0; repeat++) {
        const at = (1 + groupOf[place] * shifts.length + repeat) * count;
        for (let i = 0; i < count; i++) {
          sum[at + i] += weight * (values[(i + shifts[repeat]) % count] - values[i]);
        }
      }
    });
  });
  for (const sum of sums) for (let i = count; i < all; i++) sum[i] += sum[i % count];
  return predictFromSums(estimator, sums, context);
}

/** Predicts afresh each row that a shuffle changes. */
function shuffleAny(
  model: OpenedModel,
  estimator: Estimator,
  shuffle: Shuffle,
  context: TaskContext,
): Float64Array {
  const { columns, count, groupOf, groups, shifts } = shuffle;
  const { classes, width } = model;
  const predict = (inputs: Feature[], rows: number): Float64Array =>
    applyEstimator(estimator, model.padded(inputs), { count: rows, classes }, context);
  const predictions = new Float64Array(countRows(shuffle) * width);
  repeatIn(predictions, predict(asFeatures(columns), count));

  const [ownRows, donors, changed, places] = [0, 1, 2, 3].map(() => new Int32Array(BATCH_ROWS));
  const mixed = columns.map((column, input) => {
    const { values } = column;
    const group = groupOf[input];
    return asFeature(column, (rows, out) => {
      for (let i = 0; i < rows.length; i++) {
        const at = rows[i];
        out[i] = values[changed[at] === group ? donors[at] : ownRows[at]];
      }
    });
  });
  let waiting = 0;
  const flush = (): void => {
    context.stopIfCancelled();
    const answers = predict(mixed, waiting);
    for (let i = 0; i < answers.length; i++) {
      predictions[places[Math.floor(i / width)] * width + (i % width)] = answers[i];
    }
    waiting = 0;
  };
  const grouped = Map.groupBy(columns, (_, input) => groupOf[input]);
  for (let group = 0, place = count; group < groups; group++) {
    const own = grouped.get(group) ?? [];
    for (const shift of shifts) {
      for (let row = 0; row < count; row++, place++) {
        const donor = (row + shift) % count;
        if (own.every(({ values }) => Object.is(values[row], values[donor]))) continue;
        ownRows[waiting] = row;
        donors[waiting] = donor;
        changed[waiting] = group;
        places[waiting] = place;
        if (++waiting === BATCH_ROWS) flush();
      }
    }
  }
  if (waiting > 0) flush();
  return predictions;
}
