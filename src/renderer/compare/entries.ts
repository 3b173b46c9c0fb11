import type { ModelSummary, Run } from '../../shared/results.ts';
import type { Entrant } from '../results/entrants.ts';

/** A model on the leaderboard, with the run that it comes from and its look in every chart. */
export interface Entry {
  run: Run;
  model: ModelSummary;
  look: Entrant;
}
