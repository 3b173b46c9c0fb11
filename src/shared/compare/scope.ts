import type { Run } from '../results.ts';
import type { Task } from '../task.ts';

type Outline = Pick<Run, 'experiment' | 'classes'>;

export function taskOfRun({ classes }: Outline): Task {
  return classes ? 'classification' : 'regression';
}

/** The latest first. */
export function targetsOf(runs: readonly Outline[]): string[] {
  return [...new Set(runs.toReversed().map(({ experiment }) => experiment.target))];
}

/** The runs whose scores are of the same kind as those of `lead`, newest first. */
export function rivalsOf<Each extends Outline>(lead: Outline, runs: readonly Each[]): Each[] {
  return runs
    .filter((run) => run.experiment.target === lead.experiment.target)
    .filter((run) => taskOfRun(run) === taskOfRun(lead))
    .reverse();
}
