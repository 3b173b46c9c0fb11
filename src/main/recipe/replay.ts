import { randomUUID } from 'node:crypto';
import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { refuseBroken } from '../../shared/steps/plan.ts';
import { rearrange } from '../../shared/steps/rearrange.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { ReadyStep } from '../../workers/row-steps/row-step.ts';
import { planRerun, type SavedLookup } from './row-steps.ts';
import { readyStep, share } from './run-step.ts';

/** How to get a model's inputs from a new table. */
export interface Replay {
  /** The columns that the table must have, with the types that they had in training. */
  sources: ColumnShape[];
  steps: ReadyStep[];
}

/** `columns` are those of the dataset that the recipe first ran on. */
export function planReplay(
  columns: readonly ColumnShape[],
  recipe: readonly Step[],
  lookups: readonly SavedLookup[],
  inputs: readonly string[],
): Replay {
  const planned = planRerun(columns, recipe, lookups);
  refuseBroken(planned);

  const steps = planned.flatMap((each): ReadyStep[] => {
    if (!each.plan) return [];
    const saved = lookups.find((lookup) => lookup.step === each.index);
    if (each.plan.lookup && !saved) throw damaged('a look-up table');
    return [{ ...readyStep(each), aid: saved && { key: randomUUID(), bytes: share(saved.bytes) } }];
  });

  const plans = steps.map(({ plan }) => plan);
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const sources = [...traceBack(plans, inputs)].map((name) => {
    const type = types.get(name);
    if (!type) throw damaged(quoted(name));
    return { name, type };
  });
  return { sources, steps };
}

/** What a new table may have besides the model's sources, by which its rows can be judged. */
export interface Checks {
  /** The further columns that the filters and the target are made from. */
  columns: ColumnShape[];
  target: ColumnShape;
  targetSources: string[];
  /** All the columns after the row steps. */
  prepared: ColumnShape[];
}

export function planChecks(
  columns: readonly ColumnShape[],
  { sources, steps }: Replay,
  targetName: string,
): Checks {
  const plans = steps.map(({ plan }) => plan);
  const targetSources = [...traceBack(plans, [targetName])];
  const forFilters = plans.flatMap(({ filters, reads }, at) =>
    filters === 'byValue' ? [...traceBack(plans.slice(0, at), reads)] : [],
  );
  const further = new Set([...targetSources, ...forFilters]);
  for (const { name } of sources) further.delete(name);

  const shapes = columns.map(({ name, type }) => ({ name, type }));
  const types = new Map(shapes.map(({ name, type }) => [name, type]));
  for (const plan of plans) rearrange(types, plan, (place) => plan.writes![place].type);
  const type = types.get(targetName);
  if (!type) throw damaged(quoted(targetName));
  return {
    columns: shapes.filter(({ name }) => further.has(name)),
    target: { name: targetName, type },
    targetSources,
    prepared: [...types].map(([name, own]) => ({ name, type: own })),
  };
}

function damaged(what: string): InputError {
  return new InputError(`The project is damaged: a model needs ${what}, which it lacks.`);
}
