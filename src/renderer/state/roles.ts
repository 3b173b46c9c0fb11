import type { Experiment } from '../../shared/experiment.ts';
import type { ColumnShape, Dataset } from '../../shared/table.ts';

export type Role = 'target' | 'number' | 'category' | 'ignored';

export type Roles = Pick<Experiment, 'target' | 'ignore' | 'categorical'>;

export function canBeTarget(column: ColumnShape): boolean {
  return column.type !== 'date' && column.type !== 'time';
}

export function rolesOpenTo(column: ColumnShape): Role[] {
  if (column.type === 'text') return ['target', 'category', 'ignored'];
  return [...(canBeTarget(column) ? ['target' as const] : []), 'number', 'category', 'ignored'];
}

export function roleReader(roles: Roles): (column: ColumnShape) => Role {
  const ignored = new Set(roles.ignore);
  const categorical = new Set(roles.categorical);
  return ({ name, type }) => {
    if (name === roles.target) return 'target';
    if (ignored.has(name)) return 'ignored';
    return type === 'text' || categorical.has(name) ? 'category' : 'number';
  };
}

/** `names` with `changed` put in or taken out. */
export function withNames(
  names: readonly string[],
  changed: readonly string[],
  included: boolean,
): string[] {
  const moved = new Set(changed);
  return [...names.filter((name) => !moved.has(name)), ...(included ? changed : [])];
}

/**
 * A draft as it applies to one dataset, whose `columns` are those after the row steps. The draft
 * itself keeps the names that these lack, so that a look at another dataset loses nothing.
 */
export function applyToDataset(
  draft: Experiment,
  dataset: { name: string; columns: readonly ColumnShape[] },
  datasets: readonly Dataset[] = [],
): Experiment {
  const inputs = Object.entries(draft.data).filter(([, source]) =>
    datasets.some(({ name }) => name === source.dataset),
  );
  const target = dataset.columns.some(
    (column) => column.name === draft.target && canBeTarget(column),
  )
    ? draft.target
    : '';
  const others = new Set(dataset.columns.map(({ name }) => name).filter((name) => name !== target));
  const ignore = draft.ignore.filter((name) => others.has(name));
  const ignored = new Set(ignore);
  return {
    ...draft,
    data: { ...Object.fromEntries(inputs), main: { dataset: dataset.name } },
    target,
    ignore,
    categorical: draft.categorical.filter((name) => others.has(name) && !ignored.has(name)),
  };
}
