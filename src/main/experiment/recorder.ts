import type { ModelSummary, Points, SelectionCurve, Trial } from '../../shared/results.ts';

/** A name that is taken gets a number after it. */
export interface NewModel extends Omit<ModelSummary, 'id' | 'members'> {
  /** The fitted model, which only workers look inside. */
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
  addModel(model: NewModel): Promise<number>;
  showSelection(curve: SelectionCurve): void;
  warn(warning: string): void;
}
