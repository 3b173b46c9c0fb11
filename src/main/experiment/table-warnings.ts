import type { StepReport } from '../../shared/preparation.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { nameStep, type PlannedStep } from '../../shared/steps/plan.ts';
import type { RowStepName } from '../../shared/steps/registry.ts';
import type { Dataset } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { PreparedRun } from './prepare.ts';

/** What these steps count is what they were told to look for. */
const ASKED_FOR: readonly string[] = ['missingCodes', 'validRange'] satisfies RowStepName[];

/** The row steps' notes that may surprise whoever trains on their table. */
export function warnAboutSteps(
  planned: readonly PlannedStep[],
  reports: readonly StepReport[],
): string[] {
  return planned.flatMap((each) =>
    reports[each.index].notes
      .filter((note) => note === each.note || !ASKED_FOR.includes(each.step.step))
      .map((note) => `${nameStep(each)}: ${note}`),
  );
}

/** The dataset's own warnings, less those about one column that neither a step nor a model reads. */
export function warnAboutImport(
  { columns, warnings }: Dataset,
  planned: readonly PlannedStep[],
  { frame, experiment: { target, split } }: PreparedRun,
): string[] {
  const plans = planned.flatMap(({ plan }) => plan ?? []);
  const used = [target, split.column ?? target, ...frame.inputs.map(({ name }) => name)];
  const read = new Set([
    ...traceBack(plans, used),
    ...plans.flatMap(({ reads }, at) => [...traceBack(plans.slice(0, at), reads)]),
  ]);
  const isAbout = (warning: string, name: string): boolean =>
    warning.startsWith(`Column ${quoted(name)} `);
  return warnings.filter((warning) => {
    const subjects = columns.filter(({ name }) => isAbout(warning, name));
    return subjects.length === 0 || subjects.some(({ name }) => read.has(name));
  });
}
