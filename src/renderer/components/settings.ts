import type { Experiment } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import type { Scalar } from '../../shared/parameters.ts';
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
 * The values that tell a setting from the others of its learner: those that the experiment
 * searched over or, where it searched over none, those that it names.
 */
export function tellingValues(
  { learner, params }: { learner: string; params: Setting },
  experiment: Experiment,
): ShownValue[] {
  const grids = experiment.learners.filter((search) => search.learner === learner);
  const named = Object.entries(familyOf(learner).parameters)
    .map(([name, parameter]) => ({
      name,
      parameter,
      tried: new Set(grids.flatMap(({ grid }) => grid?.[name] ?? [parameter.default as Scalar]))
        .size,
      isNamed: grids.some(({ grid }) => grid?.[name] !== undefined),
    }))
    .filter(({ name, isNamed }) => isNamed && Object.hasOwn(params, name));
  const searched = named.filter(({ tried }) => tried > 1);
  return (searched.length > 0 ? searched : named).map(({ name, parameter: { label, help } }) => ({
    label,
    help,
    value: formatValue(params[name]),
  }));
}
