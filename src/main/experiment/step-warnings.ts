import type { StepReport } from '../../shared/preparation.ts';
import { nameStep, type PlannedStep } from '../../shared/steps/plan.ts';
import type { RowStepName } from '../../shared/steps/registry.ts';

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
