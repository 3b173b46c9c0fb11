import type { Step } from '../../shared/steps/description.ts';
import type { RowStepName } from '../../shared/steps/registry.ts';
import { dateSteps } from './dates/steps.ts';
import type { StepResult, StepRows } from './row-step.ts';
import { numberSteps } from './numbers/steps.ts';
import { formulaSteps } from './formula/steps.ts';
import { tableSteps } from './table/steps.ts';
import { textSteps } from './text/steps.ts';
import { valueSteps } from './values/steps.ts';

/** The steps that only drop or rename columns touch no row. */
type RunStepName = Exclude<RowStepName, 'keep' | 'drop' | 'rename'>;

export const rowSteps: Record<RunStepName, (rows: StepRows, values: never) => StepResult> = {
  ...tableSteps,
  ...formulaSteps,
  ...valueSteps,
  ...textSteps,
  ...dateSteps,
  ...numberSteps,
};

export function applyStep(step: Step, rows: StepRows): StepResult {
  return rowSteps[step.step as RunStepName](rows, step as never);
}
