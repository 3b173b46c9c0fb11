import type { ModelSummary, Run } from '../../shared/results.ts';
import { looks, type Look } from '../components/families.ts';
import { entrantOf, type Entrant } from '../results/entrants.ts';

export const MOST_CHOSEN = 4;

export interface Listed {
  run: Run;
  model: ModelSummary;
}

/** A model on the leaderboard, with the run that it comes from and its look in every chart. */
export interface Entry extends Listed {
  look: Entrant;
}

/** A model keeps the look that it has in its run, but for what a chosen one has taken. */
export function enter({ run, model }: Listed, chosen: readonly Entry[]): Entry {
  const own = entrantOf(run, model);
  const free = (trait: keyof Look): string =>
    [own, ...looks].find((each) => chosen.every(({ look }) => look[trait] !== each[trait]))![trait];
  const look = { ...own, label: model.name, token: free('token'), symbol: free('symbol') };
  return { run, model, look };
}

export function enterAll(listed: readonly Listed[]): Entry[] {
  const entries: Entry[] = [];
  for (const each of listed.slice(0, MOST_CHOSEN)) entries.push(enter(each, entries));
  return entries;
}
