import type { ModelSummary, Points, Trial } from '../../shared/results.ts';

export interface NewModel extends Omit<ModelSummary, 'id' | 'name' | 'members'> {
  /** The fitted model, which only workers look inside. A stack's holds no copy of its members. */
  blob: Uint8Array;
  /** The dataset's columns that it needs. */
  inputs: string[];
  points: Points;
  /** A stack's members, in the order in which its blob weighs them. */
  members: { id: number; weight: number }[];
}

/** Takes a run's results as they come. Each call is saved before it returns. */
export interface RunRecorder {
  addTrials(trials: Omit<Trial, 'id'>[]): void;
  /** Gives the model's id. */
  addModel(model: NewModel): number;
  warn(warning: string): void;
}
