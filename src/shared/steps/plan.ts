import { InputError } from '../errors.ts';
import { importLimits } from '../import-options.ts';
import type { Parameters, ParameterValue } from '../parameters.ts';
import type { ColumnShape } from '../table.ts';
import { formatCount, listed, quoted } from '../wording.ts';
import type { RowStepDescription, Step, StepPlan } from './description.ts';
import { describeStep, resolveStep } from './registry.ts';
import { AbsentColumn, StepInput, type FindTable } from './step-input.ts';

export interface PlannedStep {
  /** Its place in the recipe, from 0. */
  index: number;
  /** With its defaults, and less the columns that it passes over. */
  step: Step;
  /** Null if it does not run as a row step: it is fitted, off, broken or passed over. */
  plan: StepPlan | null;
  error: string | null;
  /** What an optional step has passed over. */
  note: string | null;
  before: readonly ColumnShape[];
  after: readonly ColumnShape[];
}

/** Follows the columns through a recipe. The steps after a broken one are planned without it. */
export function planRecipe(
  columns: readonly ColumnShape[],
  recipe: readonly Step[],
  findTable: FindTable,
): PlannedStep[] {
  const fates = new Map<string, string>();
  let current: readonly ColumnShape[] = columns.map(({ name, type }) => ({ name, type }));
  let isFitting = false;
  return recipe.map((given, index) => {
    const before = current;
    const idle = { index, step: given, plan: null, error: null, note: null, before, after: before };
    if (given.off) return idle;
    try {
      const step = resolveStep(given);
      const description = describeStep(step.step);
      isFitting ||= description.kind === 'fitted';
      if (description.kind === 'fitted') return { ...idle, step };
      if (isFitting) throw new InputError('It must come before the steps that learn from rows.');

      const planned = planStep(description, step, new StepInput(before, findTable, fates));
      if (planned.plan) {
        current = applyPlan(before, planned.plan);
        recordFates(planned.plan, index, fates);
      }
      return { ...idle, ...planned, after: current };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...idle, error: error.message };
    }
  });
}

/** "Step 3 (Filter rows)" */
export function nameStep({ index, step }: Pick<PlannedStep, 'index' | 'step'>): string {
  return `Step ${index + 1} (${describeStep(step.step).label})`;
}

export function refuseBroken(planned: readonly PlannedStep[]): void {
  const broken = planned.find(({ error }) => error !== null);
  if (broken) throw new InputError(`${nameStep(broken)}: ${broken.error}`);
}

/** `write` gives what stands for a written column, from its place in `writes`. */
export function applyPlan<Column extends ColumnShape>(
  columns: readonly Column[],
  { writes = [], removes = [], renames = [] }: StepPlan,
  write: (place: number) => Column = (place) =>
    ({ name: writes[place].name, type: writes[place].type }) as Column,
): Column[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const name of removes) byName.delete(name);
  writes.forEach(({ name }, place) => byName.set(name, write(place)));
  const newNames = new Map(renames.map(({ from, to }) => [from, to]));
  const result = [...byName].map(([name, column]) =>
    newNames.has(name) ? { ...column, name: newNames.get(name)! } : column,
  );
  checkNames(writes);
  checkNames(result);
  if (result.length === 0) throw new InputError('It would leave no column.');
  return result;
}

function checkNames(columns: readonly ColumnShape[]): void {
  if (columns.length > importLimits.columns) {
    throw new InputError(`It would make more than ${formatCount(importLimits.columns)} columns.`);
  }
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (name.trim() === '') throw new InputError('Give the new column a name.');
    if (seen.has(name)) throw new InputError(`Two columns would be called ${quoted(name)}.`);
    seen.add(name);
  }
}

function planStep(
  description: RowStepDescription,
  given: Step,
  input: StepInput,
): Pick<PlannedStep, 'step' | 'plan' | 'note'> {
  const absent = new Set<string>();
  const step = given.optional ? withoutAbsent(description.parameters, given, input, absent) : given;
  let plan: StepPlan | null = null;
  try {
    if (step) plan = description.plan(input, step);
  } catch (error) {
    if (!given.optional || !(error instanceof AbsentColumn)) throw error;
    absent.add(error.column);
  }
  const names = listed([...absent].map(quoted));
  const note = plan
    ? `Passed over ${names}, which the table lacks.`
    : `Skipped, as the table lacks ${names}.`;
  return { step: step ?? given, plan, note: absent.size > 0 ? note : null };
}

/** Takes absent columns out of the step's lists. Null if that empties one. */
function withoutAbsent(
  parameters: Parameters,
  step: Step,
  input: StepInput,
  absent: Set<string>,
): Step | null {
  const isPresent = (name: string): boolean => input.has(name) || !absent.add(name);
  const result = { ...step };
  for (const [name, parameter] of Object.entries(parameters)) {
    const list = step[name];
    if (!Array.isArray(list) || list.length === 0) continue;
    let kept: ParameterValue = list;
    if (parameter.kind === 'columns' && !parameter.of) {
      kept = (list as string[]).filter(isPresent);
    } else if (parameter.kind === 'records') {
      const fields = Object.keys(parameter.fields).filter(
        (field) => parameter.fields[field].kind === 'column',
      );
      kept = (list as Record<string, string>[]).filter((record) =>
        fields.every((field) => isPresent(record[field])),
      );
    }
    if (kept.length === 0) return null;
    result[name] = kept;
  }
  return result;
}

function recordFates(
  { removes = [], renames = [] }: StepPlan,
  index: number,
  fates: Map<string, string>,
): void {
  for (const name of removes) fates.set(name, `Step ${index + 1} dropped it.`);
  for (const { from, to } of renames)
    fates.set(from, `Step ${index + 1} renamed it ${quoted(to)}.`);
}
