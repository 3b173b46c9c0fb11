import { InputError } from '../../shared/errors.ts';
import type { SharedModel } from '../export/predictions.ts';
import { rowRange } from '../frame/feature.ts';
import { likeliest, probabilityOf, restore } from '../frame/goal.ts';
import { combine } from '../model/combiner.ts';
import { applySingle } from '../model/single.ts';
import type { TaskContext } from '../pool/context.ts';
import { spreadOf } from '../recipe/spread.ts';
import { predictFromSums, sumsOf } from './linear-reading.ts';
import { openModel, type OpenedModel } from './opened-model.ts';
import { asFeatures, readInputs, shuffled, type Sample } from './sample.ts';
import { sampleShapley } from './sampled-shapley.ts';
import { carry, meanOf, sideBySide, weightedSum, type Split } from './split.ts';
import { applyLink, binsOf, ensembleOf } from './tree-reading.ts';
import { treeShap } from './tree-shap.ts';

interface RowOrder {
  model: SharedModel;
  /** Of the one row. */
  row: Sample;
}

const FIRST = Uint32Array.of(0);

/** One fit of a member made of trees, on the target's scale. */
export function splitByTrees(order: RowOrder & { member: number; fit: number }): Split {
  const model = openModel(order.model);
  const { goal, estimators } = model.members[order.member];
  const estimator = estimators[order.fit];
  const owners = model.ownersOf(estimator);
  const ensemble = ensembleOf(estimator)!;
  const inputs = asFeatures(readInputs(model.inputs, { sample: order.row, rows: FIRST }));
  const bins = Uint16Array.from(
    model.featuresOf(estimator, inputs),
    (feature, place) => binsOf(feature, estimator.binnings![place], 1)[0],
  );
  const split = treeShap(ensemble, bins, owners, model.inputs.length);
  const isOnScale = ['identity', 'share', 'votes'].includes(ensemble.link);
  if (isOnScale && goal.transform === 'none') return split;
  return carry(split, (scores) => restore({ ...goal, round: false }, applyLink(ensemble, scores)));
}

/** A linear member. In its sums, a term's Shapley value is its distance from the background's mean. */
export function splitBySums(
  order: RowOrder & { member: number; background: Sample },
  context: TaskContext,
): Split {
  const { row, background } = order;
  const model = openModel(order.model);
  const { goal, estimators } = model.members[order.member];
  const columns = readInputs(
    model.inputs,
    { sample: row, rows: FIRST },
    { sample: background, rows: rowRange(0, background.count) },
  );
  const others = rowRange(1, background.count);
  const splits = estimators.map((estimator) => {
    context.stopIfCancelled();
    const owners = model.ownersOf(estimator);
    const { weights, intercepts } = sumsOf(estimator.fit);
    const outputs = intercepts.length;
    const base = intercepts.slice();
    const contributions = new Float64Array(model.inputs.length * outputs);
    model.featuresOf(estimator, asFeatures(columns)).forEach((feature, place) => {
      const [own, mean] = [FIRST, others].map((rows) => spreadOf(feature, rows).mean);
      for (let k = 0; k < outputs; k++) {
        const weight = weights[k * owners.length + place];
        base[k] += weight * mean;
        contributions[owners[place] * outputs + k] += weight * (own - mean);
      }
    });
    return carry({ base, contributions }, (points) => {
      const sums = Array.from(base, (_, k) => points.filter((__, i) => i % outputs === k));
      return restore({ ...goal, round: false }, predictFromSums(estimator, sums, context));
    });
  });
  return meanOf(splits);
}

/** A whole member, against the background rows from `first` on in the seed's order of them. */
export function splitBySampling(
  order: RowOrder & {
    member: number;
    background: Sample;
    first: number;
    count: number;
    seed: number;
  },
  context: TaskContext,
): Split {
  const { row, background, first, count, seed } = order;
  const model = openModel(order.model);
  const { goal, estimators } = model.members[order.member];
  const unrounded = { goal: { ...goal, round: false }, estimators };
  const all = shuffled(background.count, seed);
  const rows = new Uint32Array(count).map((_, at) => all[(first + at) % all.length]);
  const columns = readInputs(
    model.inputs,
    { sample: row, rows: FIRST },
    { sample: background, rows },
  );
  return sampleShapley(columns, model.width, seed + first, (inputs, mixed) =>
    applySingle(unrounded, model.padded(inputs), mixed, context),
  );
}

/**
 * Makes one output's split of the parts of each member, which count alike. A member that has no say
 * has none. `code` is the class that is wanted, or null for the usual one.
 */
export function joinSplits(
  order: RowOrder & { parts: Split[][]; code: number | null },
  context: TaskContext,
): { code: number; base: number; contributions: number[]; rounding: number; prediction: number } {
  const model = openModel(order.model);
  const { classes, width } = model;
  const nothing = {
    base: new Float64Array(width),
    contributions: new Float64Array(model.inputs.length * width),
  };
  const members = order.parts.map((parts) => (parts.length > 0 ? meanOf(parts) : nothing));
  const whole = combineSplits(model, members, context);
  const inputs = asFeatures(readInputs(model.inputs, { sample: order.row, rows: FIRST }));
  const predictions = model.predict(inputs, 1, context);

  const code = order.code ?? (classes > 2 ? likeliest(predictions, 0, classes) : 1);
  const valueOf = (values: Float64Array): number =>
    classes > 0 ? probabilityOf(values, 0, classes, code) : values[0];
  const sign = classes === 2 && code === 0 ? -1 : 1;
  const contributions = model.inputs.map(
    (_, input) => sign * whole.contributions[input * width + (width > 1 ? code : 0)] + 0,
  );
  const [base, prediction] = [valueOf(whole.base), valueOf(predictions)];
  const rest = contributions.reduce((left, value) => left - value, prediction - base);
  if (!Number.isFinite(rest)) {
    throw new InputError('The prediction is too large to split. Look for extreme values.');
  }
  return { code, base, contributions, rounding: model.goal.round ? rest : 0, prediction };
}

function combineSplits(model: OpenedModel, members: Split[], context: TaskContext): Split {
  const { combiner, classes, width } = model;
  if ('weights' in combiner) return weightedSum(members, combiner.weights);
  const stride = members.length * width;
  return carry(sideBySide(members), (points) => {
    const answers = members.map((_, member) =>
      new Float64Array(points.length / members.length).map(
        (__, i) => points[Math.floor(i / width) * stride + member * width + (i % width)],
      ),
    );
    return combine(combiner, answers, classes, context);
  });
}
