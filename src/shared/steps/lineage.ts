import type { StepPlan } from './description.ts';

/** The columns from which a step computes the one at this place in its `writes`. */
export function sourcesOf(plan: StepPlan, place: number): string[] {
  return plan.writes![place].from ?? plan.reads;
}

/** The columns of the first table from which these steps compute the wanted ones. */
export function traceBack(plans: readonly StepPlan[], wanted: readonly string[]): Set<string> {
  let needed = new Set(wanted);
  for (const plan of plans.toReversed()) {
    const oldNames = new Map(plan.renames?.map(({ from, to }) => [to, from]));
    const written = new Map(plan.writes?.map(({ name }, place) => [name, place]));
    needed = new Set(
      [...needed]
        .map((name) => oldNames.get(name) ?? name)
        .flatMap((name) => (written.has(name) ? sourcesOf(plan, written.get(name)!) : name)),
    );
  }
  return needed;
}
