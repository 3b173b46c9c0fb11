import type { Experiment } from '../../shared/experiment.ts';
import type { Run, Trial } from '../../shared/results.ts';
import { isDrawn, nameOf, spaceOf, trialsOf, type Search } from '../../shared/search.ts';
import { spreadRanges } from '../../shared/learners/space.ts';
import { countFolds } from '../../shared/split.ts';
import { nameOfStack } from '../../shared/stack.ts';
import { freeName } from '../../shared/wording.ts';
import { familyOf, looks, type Look } from '../components/families.ts';

/** What makes one of a run's models: a stack, or the searches that compete under one name. */
export interface Entrant extends Look {
  /** Unique in its run. */
  label: string;
  learner: string;
  /** Empty for a stack. */
  searches: Search[];
}

/** By their places in the experiment's `learners` and `stack`. */
interface Field {
  searches: Entrant[];
  stacks: Entrant[];
}

const fields = new WeakMap<Experiment, Field>();

/** Of a trial or a model. All that one entrant made get the same object. */
export function entrantOf(
  { experiment }: Run,
  { learner, search }: Pick<Trial, 'learner' | 'search'>,
): Entrant {
  if (!fields.has(experiment)) fields.set(experiment, fieldOf(experiment));
  const { searches, stacks } = fields.get(experiment)!;
  const found = (learner === 'stack' ? stacks : searches).at(search);
  return found ?? { ...familyOf(learner), learner, searches: [] };
}

/**
 * A learner's first entrant has the learner's own look, and any other has one that the run has no
 * use for. The experiment alone decides, so nothing changes colour while results come in.
 */
function fieldOf({ learners, stack, split }: Experiment): Field {
  const owned = new Set(learners.map(({ learner }) => familyOf(learner).token));
  const spare = looks.filter(({ token }) => !owned.has(token)).reverse();
  const entered: Entrant[] = [];
  let borrowed = 0;
  const enter = (label: string, learner: string): Entrant => {
    const isFirst = !entered.some((other) => other.learner === learner);
    const { token, symbol } = isFirst ? familyOf(learner) : spare[borrowed++ % spare.length];
    const free = freeName(label, (name) => entered.some((other) => other.label === name));
    entered.push({ label: free, learner, token, symbol, searches: [] });
    return entered.at(-1)!;
  };

  const byName = new Map<string, Entrant>();
  const searches = learners.map((search) => {
    const { name, learner, bands } = search;
    // Without validation nothing competes, and each search makes a model.
    const rival = countFolds(split) > 0 ? byName.get(nameOf(search)) : undefined;
    const label = name ?? familyOf(learner).label + (bands ? ' on bands' : '');
    const entrant = rival ?? enter(label, learner);
    byName.set(nameOf(search), entrant);
    entrant.searches.push(search);
    return entrant;
  });
  return { searches, stacks: stack.map((each) => enter(nameOfStack(each), 'stack')) };
}

/** The most settings that the run will try, counted without listing them. */
export function countSettings({ experiment: { learners, split } }: Run): number {
  const counts = learners.map((search) => {
    if (isDrawn(search)) return trialsOf(search);
    const grid = spreadRanges(search.learner, spaceOf(search, countFolds(split)));
    return Object.values(grid).reduce((product, values) => product * new Set(values).size, 1);
  });
  return counts.reduce((sum, count) => sum + count, 0);
}
