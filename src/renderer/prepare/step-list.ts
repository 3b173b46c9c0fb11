import type { Parameters } from '../../shared/parameters.ts';
import { stepGroups, type Step, type StepDescription } from '../../shared/steps/description.ts';
import { describeStep, resolveStep, steps } from '../../shared/steps/registry.ts';
import type { SearchOption } from '../components/search-options.ts';
import { refusalOf } from '../state/checks.ts';

export type StepKind = StepDescription['kind'];

/** A step as the list shows it. */
export interface ListedStep {
  /** Stays with it through edits and moves. */
  id: number;
  index: number;
  step: Step;
  kind: StepKind;
  label: string;
  help: string;
  parameters: Parameters;
  summary: string;
}

export const kindWording: Record<StepKind, { title: string; help: string; tag: string }> = {
  row: { title: 'Row steps', help: 'Each runs once, on all rows.', tag: 'runs once' },
  fitted: {
    title: 'Fitted steps',
    help: 'Learned from each fold’s training rows, so none can leak.',
    tag: 'learned per fold',
  },
};

/** A step of another version of Cairn counts as a row step, and is shown as broken. */
export function kindOf({ step }: Step): StepKind {
  return Object.hasOwn(steps, step) ? describeStep(step).kind : 'row';
}

export function listStep(step: Step, index: number, id: number): ListedStep {
  const unknown = { label: step.step, help: '', parameters: {} };
  const { label, help, parameters } = Object.hasOwn(steps, step.step)
    ? describeStep(step.step)
    : unknown;
  return {
    id,
    index,
    step,
    kind: kindOf(step),
    label,
    help,
    parameters,
    summary: summarise(step) || help,
  };
}

function summarise(step: Step): string {
  let summary = '';
  refusalOf(() => (summary = describeStep(step.step).summarise?.(resolveStep(step)) ?? ''));
  return summary;
}

/** Row steps first, and otherwise in the order given. */
export function inKindOrder(recipe: readonly Step[]): Step[] {
  return recipe.toSorted((a, b) => Number(kindOf(a) === 'fitted') - Number(kindOf(b) === 'fitted'));
}

/** The steps that can be added, under their headings. */
export function stepOptions(): SearchOption[] {
  const headings: string[] = [...stepGroups, kindWording.fitted.title];
  return Object.keys(steps)
    .map((value) => ({ value, description: describeStep(value) }))
    .map(({ value, description }) => ({
      value,
      label: description.label,
      help: description.help,
      tag: kindWording[description.kind].tag,
      group: description.kind === 'row' ? description.group : kindWording.fitted.title,
    }))
    .sort((a, b) => headings.indexOf(a.group) - headings.indexOf(b.group));
}
