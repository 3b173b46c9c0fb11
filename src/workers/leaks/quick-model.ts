import { settingOf } from '../../shared/stack.ts';
import { findBinnings } from '../bins/binning.ts';
import { allocateMatrix, fillMatrix } from '../bins/matrix.ts';
import { rowRange, storedFeature, type Feature } from '../frame/feature.ts';
import { probabilityOf } from '../frame/goal.ts';
import { gather } from '../frame/parts.ts';
import { learnerFor, onlyFit } from '../model/estimator.ts';
import type { TaskContext } from '../pool/context.ts';
import { levelsOf, sampleColumn, type Sampled, type Table, type TypedColumn } from './sample.ts';
import { correlation, errorsByLevel, meanOf } from './statistics.ts';

const MOST_COLUMNS = 30;
/** Boosting grows a tree for each class, so the rarer ones are pooled. */
const MOST_CLASSES = 4;
const BINS = 128;
const SETTING = { maxIter: 25, learningRate: 0.3, maxDepth: 7, minInstancesPerNode: 5 };

/** A few thousand rows, fit for a quick model. */
export interface Lesson {
  columns: Sampled[];
  target: Float64Array;
  /** 0 for a numeric target. */
  classes: number;
}

/** Fits on some rows, and gives the errors of others: a list for each of `outcomesOf`. */
export type Trier = (learned: Uint32Array, scored: Uint32Array) => Float64Array[];

/** Each row's squared error. */
export function lossesOf(errors: readonly Float64Array[]): Float64Array {
  return errors[0].map((_, i) => errors.reduce((sum, each) => sum + each[i] ** 2, 0));
}

export function targetOf(table: Table, rows: Uint32Array): Omit<Lesson, 'columns'> {
  const values = gather(table.taught, rows);
  if (!table.classes) {
    // A few wild values would decide every comparison.
    const sorted = values.toSorted();
    const edge = Math.floor(rows.length / 100);
    const [least, most] = [sorted[edge], sorted[rows.length - 1 - edge]];
    return { target: values.map((value) => Math.max(least, Math.min(most, value))), classes: 0 };
  }
  const counts = new Uint32Array(table.classes.length);
  for (const code of values) counts[code]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const classes = Math.min(MOST_CLASSES, counts.length);
  return { target: values.map((code) => Math.min(classes - 1, commonest.indexOf(code))), classes };
}

/** The number itself, or for each class whether a row has it. */
export function outcomesOf({ target, classes }: Omit<Lesson, 'columns'>): Float64Array[] {
  if (classes === 0) return [target];
  return Array.from({ length: classes }, (_, code) => target.map((each) => Number(each === code)));
}

/** The mean squared error of knowing nothing. */
export function baselineOf(lesson: Omit<Lesson, 'columns'>): number {
  return outcomesOf(lesson).reduce((sum, values) => {
    const mean = meanOf(values);
    return sum + meanOf(values.map((value) => (value - mean) ** 2));
  }, 0);
}

/** Of very many inputs it takes those that go most with the target. */
export function lessonOf(table: Table, inputs: readonly TypedColumn[], rows: Uint32Array): Lesson {
  let chosen = inputs;
  if (inputs.length > MOST_COLUMNS) {
    const step = Math.ceil(rows.length / 500);
    const few = rows.filter((_, i) => i % step === 0);
    const outcomes = outcomesOf(targetOf(table, few));
    const strengthOf = ({ values, isCategorical }: Sampled, outcome: Float64Array): number => {
      if (!isCategorical) return Math.abs(correlation(values, outcome));
      const errors = errorsByLevel(levelsOf(values)!, outcome);
      return correlation(
        outcome.map((value, i) => value - errors[i]),
        outcome,
      );
    };
    chosen = inputs
      .map((input) => {
        const column = sampleColumn(input, few);
        return { input, strength: Math.max(...outcomes.map((each) => strengthOf(column, each))) };
      })
      .sort((a, b) => b.strength - a.strength)
      .slice(0, MOST_COLUMNS)
      .map(({ input }) => input);
  }
  return { columns: chosen.map((input) => sampleColumn(input, rows)), ...targetOf(table, rows) };
}

function featureOf({ name, values, isCategorical }: Sampled): Feature {
  if (!isCategorical) return storedFeature(name, values);
  const { codes, count } = levelsOf(values)!;
  const labels = Array.from({ length: count }, (_, code) => String(code));
  return { ...storedFeature(name, Float64Array.from(codes)), categories: () => labels };
}

/** Bins the rows once, for any number of small boosted models. */
export function withQuickModel<Result>(
  { columns, target, classes }: Lesson,
  context: TaskContext,
  work: (tryOut: Trier) => Result,
): Result {
  const features = columns.map(featureOf);
  const count = target.length;
  const binnings = findBinnings(features, rowRange(0, count), BINS, 1, () => undefined);
  const input = allocateMatrix(context.arena, binnings, count);
  const learner = learnerFor('gbt', null);
  const setting = settingOf('gbt', { ...SETTING, maxBins: BINS });
  try {
    fillMatrix(input, features, binnings, { first: 0, count }, context);
    return work((rows, scored) => {
      const fit = onlyFit(
        learner.fit({ input, target, rows, seed: 1, classes }, [setting], context),
      );
      let errors: Float64Array[] = [];
      learner.predict(input, scored, [fit], context, (_, predictions) => {
        errors = outcomesOf({ target: gather(target, scored), classes }).map((actual, code) =>
          actual.map((value, i) =>
            classes === 0
              ? value - predictions[i]
              : value - probabilityOf(predictions, i, classes, code),
          ),
        );
      });
      return errors;
    });
  } finally {
    context.arena.free(input.address);
  }
}
