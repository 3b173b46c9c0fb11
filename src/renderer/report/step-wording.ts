import type { ParameterValue } from '../../shared/parameters.ts';
import { listed } from '../../shared/wording.ts';
import { formatValue, type ShownValue } from '../components/settings.ts';
import type { ListedStep } from '../prepare/step-list.ts';

const MOST_ITEMS = 20;

/** The values of a step that differ from its defaults. */
export function givenValues({ step, parameters }: ListedStep): ShownValue[] {
  return Object.entries(parameters).flatMap(([name, { label, help, default: usual }]) => {
    const value = step[name] ?? usual;
    if (JSON.stringify(value) === JSON.stringify(usual)) return [];
    return { label, help, value: describeValue(value) };
  });
}

function describeValue(value: ParameterValue): string {
  if (value === null) return 'none';
  if (!Array.isArray(value)) return formatValue(value);
  const items = value.map((item) =>
    typeof item === 'string' ? item : `(${Object.values(item).map(describeValue).join(', ')})`,
  );
  return listed(items, MOST_ITEMS);
}
