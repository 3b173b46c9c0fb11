import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { StepReport } from '../../shared/preparation.ts';
import type { Step } from '../../shared/steps/description.ts';
import { nameStep, planRecipe, refuseBroken, type PlannedStep } from '../../shared/steps/plan.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { Job } from '../scheduler/job.ts';
import { runChain, workOf, type Link } from './run-step.ts';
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
  /** The table before the first step, and after each, or else the last one that was kept by then. */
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
  const planned = plan(order);
  const first = Stage.of(order.table);
  const links = linksOf(planned, first, order.findTable);
  const reports = planned.map(({ error, note }): StepReport => ({
    error,
    rows: null,
    notes: note === null ? [] : [note],
  }));
  const stages = [first, ...planned.map(() => first)];
  const lookups: SavedLookup[] = [];

  while (links.length > 0) {
    const input = stages.at(-1)!;
    const end = links.findIndex(
      ({ plan }, at) => at > 0 && (cache.keepsEveryStep || plan.filters === 'byPlace'),
    );
    const chain = links.splice(0, end < 0 ? links.length : end);
    const workAfter = links.reduce((sum, later) => sum + workOf(later, input.dataset.rows), 0);
    const last = chain.at(-1)!;
    const { stage, steps = [] } = await cache.obtain(last.key, () =>
      runChain(job, input, chain, workAfter),
    );
    stages.fill(stage, last.index + 1);
    steps.forEach(({ rows, notes, lookup }, at) => {
      const { index, other } = chain[at];
      reports[index].rows = { in: at > 0 ? steps[at - 1].rows : input.dataset.rows, out: rows };
      reports[index].notes.push(...notes);
      const columns = other?.columns.map(({ name, type }) => ({ name, type }));
      if (lookup && columns) lookups.push({ step: index, columns, bytes: lookup });
    });
  }
  return { planned, stages, reports, lookups };
}

function linksOf(
  planned: PlannedStep[],
  first: Stage,
  findTable: RecipeOrder['findTable'],
): Link[] {
  let { key } = first;
  return planned.flatMap(({ plan, ...rest }) => {
    if (!plan) return [];
    const other = plan.lookup ? Stage.of(findTable(plan.lookup.table)) : null;
    key = keyOf([key, rest.step, other?.key]);
    return { ...rest, plan, key, other };
  });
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
