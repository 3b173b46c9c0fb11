import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { StepReport } from '../../shared/preparation.ts';
import type { Step } from '../../shared/steps/description.ts';
import { nameStep, planRecipe, refuseBroken, type PlannedStep } from '../../shared/steps/plan.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { Job } from '../scheduler/job.ts';
import { runStep, workOf } from './run-step.ts';
import type { StageCache } from './stage-cache.ts';
import { keyOf, Stage } from './stage.ts';

/** A recipe, and the tables that it works on. */
export interface RecipeOrder {
  table: StoredTable;
  recipe: readonly Step[];
  /** Gives the table that a join names, or throws an `InputError`. */
  findTable: (name: string) => StoredTable;
}

/** What a join needs of another table, kept with a run so that its models can predict without it. */
export interface SavedLookup {
  /** The join's place in the recipe. */
  step: number;
  /** The other table's. */
  columns: ColumnShape[];
  bytes: Uint8Array;
}

export interface Preparation {
  planned: PlannedStep[];
  /** The table before the first step, and after each. A step that did not run changes nothing. */
  stages: Stage[];
  reports: StepReport[];
  lookups: SavedLookup[];
}

/** Runs the row steps that can be run, or finds them in the cache. The others' reports say why not. */
export async function tryRowSteps(
  job: Job,
  order: RecipeOrder,
  cache: StageCache,
): Promise<Preparation> {
  const { table, findTable } = order;
  const planned = plan(order);
  const preparation: Preparation = { planned, stages: [Stage.of(table)], reports: [], lookups: [] };

  for (const { index, step, plan, error, note } of planned) {
    const input = preparation.stages[index];
    const report: StepReport = { error, rows: null, notes: note === null ? [] : [note] };
    preparation.reports.push(report);
    preparation.stages.push(input);
    if (!plan) continue;

    const other = plan.lookup ? Stage.of(findTable(plan.lookup.table)) : null;
    const key = keyOf([input.key, step, other?.key]);
    const workAfter = planned
      .slice(index + 1)
      .reduce((sum, later) => sum + workOfPlanned(later, input.dataset.rows), 0);
    const { stage, notes, lookup } = await cache
      .obtain(key, () => runStep(job, { key, input, step, plan, other, workAfter }))
      .catch((cause: unknown) => {
        if (!(cause instanceof InputError)) throw cause;
        throw new InputError(`${nameStep({ index, step })}: ${cause.message}`);
      });
    preparation.stages[index + 1] = stage;
    report.rows = { in: input.dataset.rows, out: stage.dataset.rows };
    report.notes.push(...notes);
    if (lookup && other) {
      const columns = other.columns.map(({ name, type }) => ({ name, type }));
      preparation.lookups.push({ step: index, columns, bytes: lookup });
    }
  }
  return preparation;
}

/** Refuses a recipe with a broken step before any work, and one that leaves no rows after it. */
export async function runRowSteps(
  job: Job,
  order: RecipeOrder,
  cache: StageCache,
): Promise<Preparation & { table: Stage; warnings: string[] }> {
  refuseBroken(plan(order));
  const preparation = await tryRowSteps(job, order, cache);
  cache.trim();
  const { planned, reports, stages } = preparation;
  const emptying = reports.findIndex(({ rows }) => rows?.out === 0);
  if (emptying >= 0) throw new InputError(`${nameStep(planned[emptying])} leaves no rows.`);
  const warnings = reports.flatMap(({ notes }, index) =>
    notes.map((note) => `${nameStep(planned[index])}: ${note}`),
  );
  return { ...preparation, table: stages.at(-1)!, warnings };
}

function plan({ table, recipe, findTable }: RecipeOrder): PlannedStep[] {
  return planRecipe(table.dataset.columns, recipe, (name) => findTable(name).dataset.columns);
}

function workOfPlanned({ plan, before }: PlannedStep, rows: number): number {
  return plan ? workOf(plan, rows, before.length) : 0;
}
