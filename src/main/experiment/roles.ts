import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Dataset } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';

export interface UsedColumn {
  /** In the dataset. */
  index: number;
  name: string;
  isCategorical: boolean;
}

/** Finds the target and the inputs among a dataset's columns, or says why they will not do. */
export function assignRoles(
  dataset: Dataset,
  experiment: Experiment,
): { target: UsedColumn; inputs: UsedColumn[] } {
  const names = dataset.columns.map(({ name }) => name);
  const locate = (name: string, role: string): number => {
    if (names.includes(name)) return names.indexOf(name);
    throw new InputError(
      `${dataset.name} has no column ${quoted(name)} ${role}. ${suggest(name, names)}`,
    );
  };
  const target = locate(experiment.target, 'to predict');
  const ignored = new Set(experiment.ignore.map((name) => locate(name, 'to leave out')));
  const labels = new Set(experiment.categorical.map((name) => locate(name, 'to treat as labels')));

  const subject = `The target ${quoted(experiment.target)} of ${dataset.name}`;
  const { type, missing } = dataset.columns[target];
  if (ignored.has(target)) throw new InputError(`${subject} cannot also be left out.`);
  if (missing === dataset.rows) throw new InputError(`${subject} has no values.`);
  if (experiment.task === 'classification' || labels.has(target)) {
    throw new InputError(`${subject} is to be classified, but Cairn predicts only numbers.`);
  }
  if (type !== 'number' && !(type === 'boolean' && experiment.task === 'regression')) {
    const why = dataset.warnings.find((warning) => warning.includes(quoted(experiment.target)));
    throw new InputError(
      `${subject} is a ${type} column, but Cairn predicts only numbers. ` +
        (why ?? 'Choose a numeric column.'),
    );
  }

  const inputs = dataset.columns.flatMap(({ name, type }, index) =>
    index === target || ignored.has(index)
      ? []
      : { index, name, isCategorical: type === 'text' || labels.has(index) },
  );
  if (inputs.length === 0) {
    throw new InputError(`No column of ${dataset.name} is left to predict the target from.`);
  }
  return { target: { index: target, name: experiment.target, isCategorical: false }, inputs };
}
