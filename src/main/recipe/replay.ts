import { randomUUID } from 'node:crypto';
import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { nameStep, planRecipe, refuseBroken } from '../../shared/steps/plan.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { ReplayedStep } from '../../workers/row-steps/replay.ts';
import type { SavedLookup } from './row-steps.ts';
import { share } from './run-step.ts';

/** How to get a model's inputs from a new table. */
export interface Replay {
  /** The columns that the table must have, with the types that they had in training. */
  sources: ColumnShape[];
  steps: ReplayedStep[];
}

/** `columns` are those of the dataset that the recipe first ran on. */
export function planReplay(
  columns: readonly ColumnShape[],
  recipe: readonly Step[],
  lookups: readonly SavedLookup[],
  inputs: readonly string[],
): Replay {
  const planned = planRecipe(columns, recipe, (name) => {
    const saved = lookups.find(({ step }) => recipe.at(step)?.table === name);
    // An optional join that was skipped has saved nothing, and is skipped again for its key.
    return saved?.columns ?? [];
  });
  refuseBroken(planned);

  const steps = planned.flatMap(({ index, step, plan, before }): ReplayedStep[] => {
    if (!plan) return [];
    const types = new Map(before.map(({ name, type }) => [name, type]));
    const saved = lookups.find((lookup) => lookup.step === index);
    if (plan.lookup && !saved) throw damaged('a look-up table');
    return [
      {
        name: nameStep({ index, step }),
        step,
        plan,
        types: plan.reads.map((name) => types.get(name)!),
        aid: saved && { key: randomUUID(), bytes: share(saved.bytes) },
      },
    ];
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

function damaged(what: string): InputError {
  return new InputError(`The project is damaged: a model needs ${what}, which it lacks.`);
}
