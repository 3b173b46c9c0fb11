import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { nameStep, planRecipe, type PlannedStep } from '../../shared/steps/plan.ts';
import { steps } from '../../shared/steps/registry.ts';
import type { Dataset } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { Roles } from './roles.ts';

/** What a join can name: the experiment's inputs, and the datasets that those do not hide. */
export function tablesOf(
  data: Experiment['data'],
  datasets: readonly Dataset[],
): Map<string, Dataset> {
  const byName = new Map(datasets.map((dataset) => [dataset.name, dataset]));
  const inputs = Object.entries(data).flatMap(([name, source]): [string, Dataset][] => {
    const dataset = source.dataset === undefined ? undefined : byName.get(source.dataset);
    return dataset ? [[name, dataset]] : [];
  });
  return new Map([...byName, ...inputs]);
}

/** The names to offer for a join. A dataset that is an input is offered under that name alone. */
export function otherTables(
  data: Experiment['data'],
  tables: ReadonlyMap<string, Dataset>,
  main: Dataset | undefined,
): string[] {
  const inputs = new Set(Object.values(data).map(({ dataset }) => dataset));
  return [...tables.keys()].filter(
    (name) => tables.get(name) !== main && (Object.hasOwn(data, name) || !inputs.has(name)),
  );
}

export function planOn(
  dataset: Dataset | undefined,
  recipe: Experiment['recipe'],
  tables: ReadonlyMap<string, Dataset>,
): PlannedStep[] {
  return planRecipe(dataset?.columns ?? [], recipe, (name) => {
    const table = tables.get(name);
    if (table) return table.columns;
    throw new InputError(`This project has no table ${quoted(name)}. Add it, or choose another.`);
  });
}

/** Names the first broken step, and says why. */
export function describeBreak(planned: readonly PlannedStep[]): string | null {
  const broken = planned.find(({ error }) => error !== null);
  if (!broken) return null;
  const isKnown = Object.hasOwn(steps, broken.step.step);
  return `${isKnown ? nameStep(broken) : `Step ${broken.index + 1}`}: ${broken.error}`;
}

/** What a column is called after the steps. Undefined if one of them drops it. */
export function nameAfter(planned: readonly PlannedStep[], name: string): string | undefined {
  for (const { plan } of planned) {
    if (plan?.removes?.includes(name) && !plan.writes?.some((column) => column.name === name)) {
      return undefined;
    }
    name = plan?.renames?.find(({ from }) => from === name)?.to ?? name;
  }
  return name;
}

/** Roles go by the names after the row steps, so an edit that renames a column moves its role. */
export function carryRoles(
  { target, ignore, categorical }: Roles,
  before: readonly PlannedStep[],
  after: readonly PlannedStep[],
): Roles {
  const renamings = (planned: readonly PlannedStep[]): { from: string; to: string }[][] =>
    planned.flatMap(({ plan }) => (plan?.renames ? [plan.renames] : []));
  const moves = [
    ...renamings(before)
      .reverse()
      .map((renames) => new Map(renames.map(({ from, to }) => [to, from]))),
    ...renamings(after).map((renames) => new Map(renames.map(({ from, to }) => [from, to]))),
  ];
  const carry = (name: string): string =>
    moves.reduce((current, move) => move.get(current) ?? current, name);
  return { target: carry(target), ignore: ignore.map(carry), categorical: categorical.map(carry) };
}
