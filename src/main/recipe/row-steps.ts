import { createHash } from 'node:crypto';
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

/** The recipe of a run, whose joins use what the run has saved of the other tables. */
export interface RerunOrder extends Omit<RecipeOrder, 'findTable'> {
  lookups: readonly SavedLookup[];
  /** Columns that go to the end as `carriedName`, unseen by the steps but filtered with the rest. */
  carried?: readonly string[];
}

export function carriedName(name: string): string {
  return `\0${name}`;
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
  order: RecipeOrder | RerunOrder,
  cache: StageCache,
): Promise<Preparation> {
  const planned = plan(order);
  const { first, passengers } = startOf(order);
  const links = linksOf(planned, first, order).map((link) => ({
    ...link,
    after: [...link.after, ...passengers],
  }));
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

function startOf(order: RecipeOrder | RerunOrder): { first: Stage; passengers: ColumnShape[] } {
  const stage = Stage.of(order.table);
  const carried = 'lookups' in order ? (order.carried ?? []) : [];
  if (carried.length === 0) return { first: stage, passengers: [] };
  const copies = stage
    .placesOf(carried)
    .map((place) => ({ ...stage.columns[place], name: carriedName(stage.columns[place].name) }));
  const columns = [...stage.columns, ...copies];
  return {
    first: new Stage(keyOf([stage.key, carried]), stage.dataset, columns, stage.chunkRows),
    passengers: copies.map(({ name, type }) => ({ name, type })),
  };
}

function linksOf(planned: PlannedStep[], first: Stage, order: RecipeOrder | RerunOrder): Link[] {
  let { key } = first;
  return planned.flatMap(({ plan, ...rest }): Link | [] => {
    if (!plan) return [];
    if (plan.lookup && 'lookups' in order) {
      const saved = order.lookups.find(({ step }) => step === rest.index)?.bytes;
      if (!saved) throw new InputError('The project is damaged: a run lacks its look-up table.');
      key = keyOf([key, rest.step, createHash('sha256').update(saved).digest('hex')]);
      return { ...rest, plan, key, other: null, saved };
    }
    const other =
      plan.lookup && 'findTable' in order ? Stage.of(order.findTable(plan.lookup.table)) : null;
    key = keyOf([key, rest.step, other?.key]);
    return { ...rest, plan, key, other };
  });
}

/** Refuses a recipe with a broken step before any work, and one that leaves no rows after it. */
export async function runRowSteps(
  job: Job,
  order: RecipeOrder | RerunOrder,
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

function plan(order: RecipeOrder | RerunOrder): PlannedStep[] {
  const { table, recipe } = order;
  return 'lookups' in order
    ? planRerun(table.dataset.columns, recipe, order.lookups)
    : planRecipe(table.dataset.columns, recipe, (name) => order.findTable(name).dataset.columns);
}

export function planRerun(
  columns: readonly ColumnShape[],
  recipe: readonly Step[],
  lookups: readonly SavedLookup[],
): PlannedStep[] {
  return planRecipe(columns, recipe, (name) => {
    const saved = lookups.find(({ step }) => recipe.at(step)?.table === name);
    // An optional join that was skipped has saved nothing, and is skipped again for its key.
    return saved?.columns ?? [];
  });
}
