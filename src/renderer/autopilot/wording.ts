import type { Run } from '../../shared/results.ts';
import { nameOf } from '../../shared/search.ts';
import { nameOfStack } from '../../shared/stack.ts';
import { formatDuration } from '../components/format.ts';
import { entrantOf, type Entrant } from '../results/entrants.ts';

/** A decision, parted from the name of the model that it is about. */
export interface Entry {
  model: { name: string; entrant: Entrant } | null;
  text: string;
}

/** "1 min", "1 min 30 s", "2.5 s" */
export function formatBudget(seconds: number): string {
  if (seconds < 10) return `${Number(seconds.toPrecision(2))} s`;
  return formatDuration(seconds).replace(/ 0 (s|min)$/, '');
}

export function entriesOf(run: Run): Entry[] {
  const { learners, stack } = run.experiment;
  const makers = [
    ...learners.map((each, search) => ({ name: nameOf(each), learner: each.learner, search })),
    ...stack.map((each, search) => ({ name: nameOfStack(each), learner: 'stack', search })),
  ];
  return (run.autopilot?.decisions ?? []).map((decision) => {
    const maker = makers.find(({ name }) => decision.startsWith(`${name}: `));
    if (!maker) return { model: null, text: decision };
    const { name } = maker;
    return {
      model: { name, entrant: entrantOf(run, maker) },
      text: decision.slice(name.length + 2),
    };
  });
}
