import type { CallerStep } from '../../shared/model-export/results.ts';
import type { Step } from '../../shared/steps/description.ts';
import { sourcesOf, traceBack } from '../../shared/steps/lineage.ts';
import { describeStep } from '../../shared/steps/registry.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { ReadyStep } from '../row-steps/row-step.ts';

export interface NeededStep extends CallerStep {
  /** As an experiment spells it. */
  step: Step;
}

/** The row steps that make, change or rename a column on its way to one of the inputs. */
export function findCallerSteps(
  steps: readonly ReadyStep[],
  inputs: readonly string[],
): NeededStep[] {
  const found: NeededStep[] = [];
  let needed = new Set(inputs);
  for (const ready of steps.toReversed()) {
    const summary = summarise(ready, needed);
    if (summary !== '') found.unshift({ name: ready.name, summary, step: ready.step });
    needed = traceBack([ready.plan], [...needed]);
  }
  return found;
}

/** Empty if none of the columns that are needed after the step is its work. */
function summarise({ step, plan }: ReadyStep, needed: ReadonlySet<string>): string {
  const renames = plan.renames?.filter(({ to }) => needed.has(to)) ?? [];
  const sentences: string[] = [];
  const wanted = traceBack([{ reads: [], renames }], [...needed]);
  const places = [...(plan.writes ?? []).keys()].filter((at) => wanted.has(plan.writes![at].name));
  if (places.length > 0) {
    const made = namesOf(places.map((place) => plan.writes![place].name));
    const read = namesOf(places.flatMap((place) => sourcesOf(plan, place)));
    const from = read === '' ? '' : ` from ${read}`;
    const how = describeStep(step.step).summarise?.(step);
    sentences.push(
      `${made === read ? `Change ${made}` : `Make ${made}${from}`}${how ? `: ${how}` : '.'}`,
    );
  }
  if (renames.length > 0) {
    const pairs = renames.map(({ from, to }) => `${quoted(from)} to ${quoted(to)}`);
    sentences.push(`Rename ${listed(pairs)}.`);
  }
  return sentences.join(' ');
}

function namesOf(columns: readonly string[]): string {
  return listed([...new Set(columns)].map(quoted));
}
