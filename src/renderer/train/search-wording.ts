import { describeLearner, learnerNames } from '../../shared/learners/registry.ts';
import { spaceOf, type Bands, type Search } from '../../shared/search.ts';
import type { Stack } from '../../shared/stack.ts';
import type { Task } from '../../shared/task.ts';
import { counted, listed } from '../../shared/wording.ts';
import { formatValue } from '../components/settings.ts';
import { writeNumber } from '../components/typed-numbers.ts';
import { suits } from '../state/suiting.ts';
import { variedIn } from './space-edits.ts';

type Wording<Key extends string | undefined> = Record<
  NonNullable<Key>,
  { label: string; help: string }
>;

export const searchWording: Wording<Search['method']> = {
  grid: { label: 'Grid', help: 'Tries every combination of the values.' },
  random: { label: 'Random', help: 'Draws each setting by chance.' },
  bayes: { label: 'Bayesian', help: 'Draws near the settings that have scored well.' },
};

export const bagWording: Wording<'refit' | 'bag'> = {
  refit: { label: 'One fit', help: 'The best setting is fitted again on all training rows.' },
  bag: { label: 'A bag', help: 'The mean of the best setting’s fits on the folds.' },
};

export const bandWording: Wording<Bands['method']> = {
  multiclass: {
    label: 'Bands, one model',
    help: 'A multiclass model picks a band, and its mean is predicted.',
  },
  binary: {
    label: 'Bands, binary models',
    help: 'A yes-or-no model for each band but the middle one.',
  },
};

export const stackWording: Wording<Stack['method']> = {
  outOfFold: { label: 'Out of fold', help: 'Predictions of rows that a member did not train on.' },
  heldBack: { label: 'Held-back rows', help: 'The members are fitted again without these rows.' },
  sameRows: { label: 'Same rows', help: 'The rows that the members trained on. It overfits.' },
};

export const blendWording: Wording<'blend' | 'greedy'> = {
  blend: { label: 'Blend', help: 'A weighted sum of the members, with no negative weight.' },
  greedy: { label: 'Greedy blend', help: 'Adds the member that helps most, again and again.' },
};

export function optionsOf<Key extends string>(
  wording: Record<Key, { label: string }>,
): { value: Key; label: string }[] {
  return (Object.keys(wording) as Key[]).map((value) => ({ value, label: wording[value].label }));
}

/** "Grid · Depth 4, 8, 12 · Rows per leaf 1 to 100" */
export function summariseSearch(search: Search, folds: number): string {
  const { parameters } = describeLearner(search.learner);
  const space = spaceOf(search, folds);
  const varied = variedIn(space);
  const tried = (varied.length > 0 ? varied : Object.keys(space.grid)).map((name) => {
    const range = space.ranges[name];
    const values = range
      ? `${writeNumber(range.min)} to ${writeNumber(range.max)}`
      : listed(space.grid[name].map(formatValue), 5);
    return `${parameters[name]?.label ?? name} ${values}`;
  });
  return [
    search.name,
    search.bands && `${search.bands.quantiles.length + 1} bands`,
    search.bag && 'Bagged',
    search.steps?.length && counted(search.steps.length, 'own step'),
    varied.length > 0 && searchWording[search.method ?? 'grid'].label,
    ...(tried.length > 0 ? tried : ['The default setting']),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function learnerOptions(task: Task = 'regression'): { value: string; label: string }[] {
  return learnerNames
    .filter((learner) => suits(learner, task))
    .map((value) => ({ value, label: describeLearner(value).label }));
}
