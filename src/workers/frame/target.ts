import { InputError } from '../../shared/errors.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { TargetTransform } from '../../shared/target-transform.ts';
import { MOST_CLASSES, type Task } from '../../shared/task.ts';
import { counted, listed, quoted, suggest } from '../../shared/wording.ts';
import { sharedArray, toFeature, type FrameColumn } from './frame.ts';
import { transforms } from './goal.ts';

/** Sums of squared errors have to stay within a double. */
const LARGEST = 1e140;

export interface Target {
  /** By row, in shared memory: the value or the class's code, and NaN where there is none. */
  values: Float64Array;
  classes: string[] | null;
}

interface TargetOrder {
  column: FrameColumn;
  type: ColumnType;
  /** Without one, two values make classes. */
  task: Task | undefined;
  positive: string | undefined;
  /** "The target "price" of houses" */
  subject: string;
  /** The rows of a separate test dataset start here. They have no say in the task or the classes. */
  firstTestRow: number;
}

export function readTarget(order: TargetOrder): Target & { warnings: string[] } {
  const { column, type, task, positive, subject, firstTestRow } = order;
  const values = sharedArray(Float64Array, column.values.length);
  values.set(column.values);
  const most = task === 'classification' ? MOST_CLASSES + 1 : 3;
  const distinct = distinctValues(values.subarray(0, firstTestRow), most);
  const categories = toFeature(column).categories?.();
  const labelOf = (value: number): string =>
    categories?.[value] ?? String(type === 'boolean' ? value === 1 : value);

  if (distinct.length === 0) throw new InputError(`${subject} has no values.`);
  if (distinct.length === 1) {
    const only = categories ? quoted(labelOf(distinct[0])) : labelOf(distinct[0]);
    throw new InputError(`${subject} is always ${only}, so there is nothing to learn.`);
  }
  if (task === 'regression' || (task === undefined && distinct.length > 2)) {
    const extreme = values.find((value) => Math.abs(value) > LARGEST);
    if (extreme === undefined) return { values, classes: null, warnings: [] };
    throw new InputError(`${subject} reaches ${extreme}, too large to be squared. Rescale it.`);
  }
  if (distinct.length > MOST_CLASSES) {
    throw new InputError(
      `${subject} has more than ${MOST_CLASSES} different values, which is too many classes. ` +
        (categories
          ? 'Pool them with a recode step, or make the column a number.'
          : 'Set the task to regression.'),
    );
  }

  distinct.sort((a, b) => (categories ? (labelOf(a) < labelOf(b) ? -1 : 1) : a - b));
  if (positive !== undefined) putLast(positive, distinct, distinct.map(labelOf), subject);
  const codes = new Map(distinct.map((value, code) => [value, code]));
  const classes = distinct.map(labelOf);
  const strangers = distinctValues(values.subarray(firstTestRow), Infinity).filter(
    (value) => !codes.has(value),
  );
  const matches = matchLabels(strangers.map(labelOf), classes, subject);
  const warnings = strangers.map((value, at) => {
    codes.set(value, matches[at]);
    return `Took ${quoted(labelOf(value))} in the test rows as ${quoted(classes[matches[at]])}.`;
  });
  for (let row = 0; row < values.length; row++) values[row] = codes.get(values[row]) ?? NaN;
  return { values, classes, warnings };
}

/** Finds the one class that a label spells, but for case, spaces or a closing full stop, or else -1. */
export function classFinder(classes: string[]): (label: string) => number {
  const plain = (label: string): string => label.trim().replace(/\.$/, '').toLowerCase();
  const plainClasses = classes.map(plain);
  return (label) => {
    const first = plainClasses.indexOf(plain(label));
    return first === plainClasses.lastIndexOf(plain(label)) ? first : -1;
  };
}

/** For each label, the class that it spells. A label that spells none is refused. */
export function matchLabels(
  labels: string[],
  classes: string[],
  subject: string,
  where = 'the test rows',
): number[] {
  const matches = labels.map(classFinder(classes));
  const unknown = labels.filter((_, at) => matches[at] < 0);
  if (unknown.length === 0) return matches;
  throw new InputError(
    `${subject} has the classes ${listed(classes.map(quoted), 6)}, but ${where} also have ` +
      `${listed(unknown.map(quoted), 6)}. Recode those, or filter their rows out, with a step.`,
  );
}

function putLast(positive: string, values: number[], labels: string[], subject: string): void {
  if (labels.length > 2) {
    throw new InputError(`${subject} has ${labels.length} classes, so none is the positive one.`);
  }
  if (!labels.includes(positive)) {
    throw new InputError(
      `${subject} has no class ${quoted(positive)}. ${suggest(positive, labels)}`,
    );
  }
  if (labels[0] === positive) values.reverse();
}

function distinctValues(values: Float64Array, most: number): number[] {
  const seen = new Set<number>();
  for (let row = 0; row < values.length && seen.size < most; row++) {
    if (!Number.isNaN(values[row])) seen.add(values[row]);
  }
  return [...seen];
}

const NEEDS = {
  log: 'A logarithm needs values above 0',
  log1p: 'The logarithm of 1 + a value needs values above −1',
  sqrt: 'A square root needs values of 0 or more',
};

export function transformTarget(order: {
  values: Float64Array;
  transform: Exclude<TargetTransform, 'none'>;
  subject: string;
  /** Nothing learns from a separate test dataset's rows, so they may hold any value. */
  firstTestRow: number;
}): Float64Array {
  const { values, transform, subject, firstTestRow } = order;
  const taught = sharedArray(Float64Array, values.length);
  let faults = 0;
  let least = Infinity;
  for (let row = 0; row < firstTestRow; row++) {
    taught[row] = transforms[transform].forth(values[row]);
    if (Number.isNaN(values[row]) || Number.isFinite(taught[row])) continue;
    faults++;
    least = Math.min(least, values[row]);
  }
  if (faults === 0) return taught;
  const remedy = least === 0 ? 'Use log1p or sqrt' : 'Use no transform';
  throw new InputError(
    `${subject} is as low as ${least}. ${NEEDS[transform]}, which ${counted(faults, 'row')} ` +
      `${faults === 1 ? 'lacks' : 'lack'}. ${remedy}, or filter those rows out.`,
  );
}
