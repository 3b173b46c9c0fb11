import type { Coefficients, Term } from '../../shared/explain/answers.ts';
import { describeCell } from '../../shared/explain/wording.ts';
import type { ColumnType } from '../../shared/table.ts';
import { formatCount } from '../../shared/wording.ts';
import type { SharedModel } from '../export/predictions.ts';
import { rowRange, type Feature } from '../frame/feature.ts';
import type { Goal } from '../frame/goal.ts';
import type { Classifier } from '../learners/convex/classes.ts';
import type { GlmFit } from '../learners/glm/glm.ts';
import type { Estimator } from '../model/estimator.ts';
import { spreadOf } from '../recipe/spread.ts';
import { cellOf } from './dependence.ts';
import { sumsOf } from './linear-reading.ts';
import { classesOf, nameTaught } from './naming.ts';
import { openModel } from './opened-model.ts';
import { innerFits } from './outline.ts';
import { Probe } from './probe.ts';
import { asFeatures, readInputs, type Sample } from './sample.ts';

interface CoefficientOrder {
  model: SharedModel;
  member: number;
  /** Of the inputs. */
  types: ColumnType[];
  target: string;
  /** Of training rows, if the project has any. */
  sample: Sample | null;
}

const SCALINGS = ['standardise', 'minMax'];
const TIME_UNITS: Partial<Record<ColumnType, { name: string; size: number }>> = {
  date: { name: 'day', size: 86_400_000 },
  time: { name: 'hour', size: 3_600_000 },
};

/** With any scaling by the recipe undone. Of a bag, the mean over its fits. */
export function readCoefficients(order: CoefficientOrder): Omit<Coefficients, 'member'> {
  const { types, sample } = order;
  const model = openModel(order.model);
  const { goal, estimators } = model.members[order.member];
  const probe = new Probe(model);
  const rows = rowRange(0, sample?.count ?? 0);
  const sampled = sample && asFeatures(readInputs(model.inputs, { sample, rows }));
  const owners = estimators.map((estimator) => model.ownersOf(estimator));

  // The edges of bands differ a little between a bag's fits, and the first names them for all.
  const named = estimators.map((estimator) =>
    innerFits(estimator).flatMap((fit, inner) =>
      nameOutputs(estimator, fit, classesOf(estimators[0], inner, goal), order.target, goal),
    ),
  );
  const outputs = [...new Set(named.flat())];
  const intercepts = outputs.map(() => 0);
  const terms = new Map<string, Term>();

  estimators.forEach((estimator, index) => {
    const without = (steps: string[]): Feature[] =>
      probe.featuresOf({ recipe: estimator.recipe.filter(({ step }) => !steps.includes(step)) });
    const [scaled, raw] = [without(['outliers']), without(['outliers', ...SCALINGS])];
    const isScaled = estimator.recipe.some(({ step }) => SCALINGS.includes(step));
    const measured = sampled && model.featuresOf(estimator, sampled);
    const sums = innerFits(estimator).flatMap((fit) => {
      const { weights, intercepts: own } = sumsOf(fit);
      return Array.from(own, (first, k) => ({ first, weights: weights.subarray(k * raw.length) }));
    });
    const places = named[index].map((name) => outputs.indexOf(name));
    sums.forEach(({ first }, k) => (intercepts[places[k]] += first / estimators.length));

    raw.forEach((feature, place) => {
      const input = owners[index][place];
      const { name: column, kind } = model.inputs[input];
      const { slope, offset } = isScaled
        ? findLine(probe.read(feature, input), probe.read(scaled[place], input))
        : { slope: 1, offset: 0 };
      const deviation = measured ? spreadOf(measured[place], rows).deviation : 0;
      const unit = kind === 'number' ? TIME_UNITS[types[input]] : undefined;
      const key = `${input} ${feature.name}`;
      const term = terms.get(key) ?? {
        ...(kind === 'number'
          ? { name: unit ? `${column} (per ${unit.name})` : column, category: null }
          : nameEncoding(feature, column, types[input])),
        column,
        coefficients: outputs.map(() => 0),
        perDeviation: sample && outputs.map(() => 0),
      };
      terms.set(key, term);
      sums.forEach(({ weights }, k) => {
        const weight = weights[place] / estimators.length;
        intercepts[places[k]] += weight * offset;
        term.coefficients[places[k]] += weight * slope * (unit?.size ?? 1);
        if (term.perDeviation) term.perDeviation[places[k]] += weight * deviation;
      });
    });
  });

  const strengthOf = ({ perDeviation, coefficients }: Term): number =>
    Math.max(0, ...(perDeviation ?? coefficients).map(Math.abs));
  const notes = [
    sample
      ? `Standard deviations are those of ${formatCount(sample.count)} training rows.`
      : 'Without the training rows, there are no standard deviations to compare the columns by.',
    estimators.length > 1 && `These are means over the ${estimators.length} fits of a bag.`,
    estimators[0].recipe.some(({ step }) => SCALINGS.includes(step)) &&
      'The recipe’s scaling is undone, so coefficients are in the columns’ own units.',
    outputs.length === 0 && 'Its training rows had only one class, so it has no coefficients.',
  ];
  return {
    outputs,
    intercepts,
    terms: [...terms.values()].sort((a, b) => strengthOf(b) - strengthOf(a)),
    notes: notes.filter((note) => note !== false),
  };
}

/** The line that takes `from` to `to`. A feature that never varies is all offset. */
function findLine(from: Float64Array, to: Float64Array): { slope: number; offset: number } {
  const other = from.findIndex((value) => Math.abs(value - from[0]) > 0);
  const slope = other < 0 ? 0 : (to[other] - to[0]) / (from[other] - from[0]);
  return { slope, offset: to[0] - slope * from[0] };
}

/** A step names a category's indicator `column=category`, and a class's share `column:class`. */
function nameEncoding(
  { name }: Feature,
  column: string,
  type: ColumnType,
): Pick<Term, 'name' | 'category'> {
  const rest = name.slice(column.length + 1);
  if (name === column) return { name: `${column} (encoded)`, category: null };
  if (name[column.length] === ':') return { name: `${column} (share of ${rest})`, category: null };
  const category = describeCell(cellOf(rest, type));
  return { name: `${column} = ${category}`, category };
}

function nameOutputs(
  { learner }: Estimator,
  fit: unknown,
  classes: string[] | null,
  target: string,
  goal: Goal,
): string[] {
  if (!classes) {
    const taught = nameTaught(target, goal);
    const power = learner === 'glm' ? (fit as GlmFit).linkPower : 1;
    if (power === 1) return [taught];
    return [power === 0 ? `log of mean ${taught}` : `mean ${taught} to the power ${power}`];
  }
  const { seen, intercepts } = fit as Classifier;
  const odds = intercepts.length === 1 ? 'log odds of' : 'score for';
  return Array.from(
    seen.subarray(seen.length - intercepts.length),
    (code) => `${learner === 'svm' ? 'margin for' : odds} ${classes[code]}`,
  );
}
