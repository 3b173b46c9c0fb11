import type { Experiment } from '../../shared/experiment.ts';
import type { Scalar } from '../../shared/parameters.ts';
import type { Trial } from '../../shared/results.ts';
import { nameOf } from '../../shared/search.ts';
import { familyOf } from './families.ts';

export interface ShownValue {
  label: string;
  help: string;
  value: string;
}

export function formatValue(value: Scalar): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return String(value);
}

/**
 * The values that tell a setting from the others of its name: those that their searches varied or,
 * where they varied none, those that they name.
 */
export function tellingValues(
  { learner, search, params }: Pick<Trial, 'learner' | 'search' | 'params'>,
  { learners }: Experiment,
): ShownValue[] {
  const own = learners.at(search);
  const alike = learners.filter((other) => own && nameOf(other) === nameOf(own));
  const named = Object.entries(familyOf(learner).parameters)
    .filter(([name]) => Object.hasOwn(params, name))
    .filter(([name]) => alike.some(({ grid, ranges }) => grid?.[name] ?? ranges?.[name]))
    .map(([name, parameter]) => ({ name, parameter }));
  const searched = named.filter(
    ({ name, parameter }) =>
      alike.some(({ ranges }) => ranges?.[name]) ||
      new Set(alike.flatMap(({ grid }) => grid?.[name] ?? [parameter.default as Scalar])).size > 1,
  );
  return (searched.length > 0 ? searched : named).map(({ name, parameter: { label, help } }) => ({
    label,
    help,
    value: formatValue(params[name]),
  }));
}
