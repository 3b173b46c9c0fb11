import { ColumnBuilder } from '../frame/column-builder.ts';
import type { Feature } from '../frame/feature.ts';
import { toFeature } from '../frame/frame.ts';
import { likeliest, probabilityOf } from '../frame/goal.ts';
import { damagedModel } from '../model/estimator.ts';
import type { ModelInput } from '../model/inputs.ts';
import { boundsOf, factorAt } from '../model/interval.ts';
import type { Notes } from '../model/notes.ts';
import type { Predictor } from '../model/predictor.ts';
import type { TaskContext } from '../pool/context.ts';
import { replaySteps, type Replayed } from '../row-steps/replay.ts';
import type { ReadyStep } from '../row-steps/row-step.ts';
import type { Column, NumberColumn } from '../table/column.ts';

/** What is asked of a model, whichever the rows are. */
export interface Question {
  /** They make the model's inputs from the training table's columns. */
  steps: ReadyStep[];
  /** The target, and what only it is made from. New rows may well have no value there. */
  excused: string[];
  level: number;
  /** Of two classes, the second is predicted above it. Null for the likeliest. */
  threshold: number | null;
}

export interface Answers {
  /** The prediction, and then each class's probability, or the ends of the interval. */
  columns: Column[];
  /** As the model gave them. */
  predictions: Float64Array;
  /** They pair up with the predictor's inputs. */
  features: Feature[];
  replayed: Replayed;
  /** By row: 1 if the recipe would have left it out. */
  filtered: Uint8Array;
}

/** Takes rows through the recipe and the model, and notes all that is doubtful about them. */
export function answerRows(
  predictor: Predictor,
  { steps, excused, level, threshold }: Question,
  { given, count, notes }: { given: ReadonlyMap<string, Column>; count: number; notes: Notes },
  context: TaskContext,
): Answers {
  const filtered = new Uint8Array(count);
  const onFiltered = (row: number, step: string): void => {
    filtered[row] = 1;
    notes.add(row, 'Training left out such rows', step);
  };
  const replayed = replaySteps(steps, given, count, onFiltered, {
    excused,
    onUnmatched: (row, step) => notes.add(row, 'No match in the look-up table', step),
  });
  const features = predictor.inputs.map((input) =>
    featureOf(input, replayed.columns.get(input.name), count, notes),
  );
  const predictions = predictor.predict(features, count, context);
  const { classes } = predictor.goal;
  const columns = classes
    ? classColumns(classes, predictions, count, threshold)
    : numberColumns(predictor, predictions, level);
  (columns[classes ? 1 : 0] as NumberColumn).values.forEach((value, row) => {
    if (Number.isNaN(value)) notes.add(row, 'No prediction', 'the values are too extreme');
  });
  return { columns, predictions, features, replayed, filtered };
}

function featureOf(
  input: ModelInput,
  column: Column | undefined,
  count: number,
  notes: Notes,
): Feature {
  if (!column) throw damagedModel();
  if (input.kind === 'number') {
    if (column.kind === 'text') throw damagedModel();
    column.values.forEach((value, row) => {
      if (Math.abs(value) === Infinity) notes.add(row, 'Infinite, so taken as missing', input.name);
    });
  }
  const builder = new ColumnBuilder(input.name, count, input.kind === 'category');
  // Two inputs can be the same column, and the builder overwrites what it is given.
  builder.append(column.kind === 'text' ? column : { ...column, values: column.values.slice() });
  const feature = toFeature(builder.finish());
  notes.addNovelties(input, feature, count);
  return feature;
}

function blankNumbers(count: number): NumberColumn {
  return { kind: 'numbers', values: new Float64Array(count).fill(NaN) };
}

function classColumns(
  classes: string[],
  predictions: Float64Array,
  count: number,
  threshold: number | null,
): Column[] {
  const codes = new Int32Array(count).fill(-1);
  const chances = classes.map(() => blankNumbers(count));
  for (let row = 0; row < count; row++) {
    const own = classes.map((_, code) => probabilityOf(predictions, row, classes.length, code));
    if (!own.every(Number.isFinite)) continue;
    own.forEach((probability, code) => (chances[code].values[row] = probability));
    codes[row] =
      threshold === null ? likeliest(predictions, row, classes.length) : Number(own[1] > threshold);
  }
  return [{ kind: 'text', codes, dictionary: classes }, ...chances];
}

function numberColumns(
  { interval }: Predictor,
  predictions: Float64Array,
  level: number,
): Column[] {
  const columns = [0, 1, 2].map(() => blankNumbers(predictions.length));
  const [values, lower, upper] = columns.map((column) => column.values);
  const factor = interval && factorAt(interval, level);
  predictions.forEach((value, row) => {
    if (!Number.isFinite(value)) return;
    values[row] = value;
    if (interval && factor !== null) [lower[row], upper[row]] = boundsOf(interval, factor, value);
  });
  return columns;
}
