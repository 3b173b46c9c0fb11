import type { StepPlan } from '../../shared/steps/description.ts';
import { sourcesOf, traceBack } from '../../shared/steps/lineage.ts';
import { rearrange } from '../../shared/steps/rearrange.ts';
import type { ReadyStep } from '../row-steps/row-step.ts';

/**
 * The steps that make the inputs from the sources, or that give a row a note. Of any other, only
 * its effect on the columns' names is left, so no formula or look-up table is given away for nothing.
 */
export function neededSteps(
  steps: readonly ReadyStep[],
  sources: readonly string[],
  inputs: readonly string[],
): ReadyStep[] {
  const known = new Map(sources.map((name) => [name, true]));
  const hasAll = (names: string[]): boolean => names.every((name) => known.has(name));
  const replayed = steps.flatMap((each) => {
    const { plan, step } = each;
    const given = plan.reads.filter((name) => known.has(name));
    if (plan.filters) {
      // A gap in any of its columns is enough for `dropMissing`. Other filters need them all.
      const isJudged =
        step.step === 'dropMissing' || (plan.filters === 'byValue' && hasAll(plan.reads));
      return isJudged ? [{ each, judged: given }] : [];
    }
    const isKnown = (plan.writes ?? []).map((_, place) => hasAll(sourcesOf(plan, place)));
    rearrange(known, plan, (place) => isKnown[place] || undefined);
    return [{ each, judged: plan.lookup && isKnown.includes(true) ? given : null }];
  });

  let needed = new Set(inputs);
  const kept = replayed.toReversed().map(({ each, judged }) => {
    const { writes = [], renames } = each.plan;
    const beforeRenaming = traceBack([{ reads: [], renames }], [...needed]);
    const isNeeded = judged !== null || writes.some(({ name }) => beforeRenaming.has(name));
    needed = new Set([...traceBack([each.plan], [...needed]), ...(judged ?? [])]);
    return isNeeded ? each : hollowed(each);
  });
  return kept.reverse();
}

function hollowed({ name, step, plan }: ReadyStep): ReadyStep {
  const { writes = [], removes = [], renames } = plan;
  const left: StepPlan = {
    reads: [],
    removes: [...removes, ...writes.map(({ name }) => name)],
    renames,
  };
  return { name, step: { step: step.step }, plan: left, types: [] };
}
