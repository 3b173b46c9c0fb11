import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Dataset } from '../../shared/table.ts';
import type { Task } from '../../shared/task.ts';
import { quoted, suggest } from '../../shared/wording.ts';

export interface UsedColumn {
  /** In the dataset. */
  index: number;
  name: string;
  isCategorical: boolean;
}

export function locate(dataset: Dataset, name: string, role: string): number {
  const names = dataset.columns.map((column) => column.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(
    `${dataset.name} has no column ${quoted(name)} ${role}. ${suggest(name, names)}`,
  );
}

export function subjectOf(dataset: Dataset, { target }: Experiment): string {
  return `The target ${quoted(target)} of ${dataset.name}`;
}

/** The task is left open where only the number of different values can settle it. */
export function findTarget(
  dataset: Dataset,
  experiment: Experiment,
): { column: UsedColumn; task: Task | undefined } {
  const { target: name, task, ignore, categorical } = experiment;
  const index = locate(dataset, name, 'to predict');
  const subject = subjectOf(dataset, experiment);
  const { type, missing } = dataset.columns[index];
  if (ignore.includes(name)) throw new InputError(`${subject} cannot also be left out.`);
  if (missing === dataset.rows) throw new InputError(`${subject} has no values.`);
  if (type === 'date' || type === 'time') {
    throw new InputError(`${subject} is a ${type} column. Make a number or a class of it first.`);
  }
  if (task === 'regression' && type === 'text') {
    const why = dataset.warnings.find((warning) => warning.includes(quoted(name)));
    throw new InputError(
      `${subject} is a text column, so it cannot be predicted as a number. ` +
        (why ?? 'Choose a numeric column, or set the task to classification.'),
    );
  }
  const isLabel = type !== 'number' || categorical.includes(name);
  return {
    column: { index, name, isCategorical: type === 'text' },
    task: task ?? (isLabel ? 'classification' : undefined),
  };
}

/** Finds the target and the inputs among a dataset's columns, or says why they will not do. */
export function assignRoles(
  dataset: Dataset,
  experiment: Experiment,
): { target: UsedColumn; inputs: UsedColumn[] } {
  const { column: target } = findTarget(dataset, experiment);
  const placesOf = (names: string[], role: string): Set<number> =>
    new Set(names.map((name) => locate(dataset, name, role)));
  const ignored = placesOf(experiment.ignore, 'to leave out');
  const labels = placesOf(experiment.categorical, 'to treat as labels');

  const inputs = dataset.columns.flatMap(({ name, type }, index) =>
    index === target.index || ignored.has(index)
      ? []
      : { index, name, isCategorical: type === 'text' || labels.has(index) },
  );
  if (inputs.length === 0) {
    throw new InputError(`No column of ${dataset.name} is left to predict the target from.`);
  }
  return { target, inputs };
}
