import type { Logbook } from '../../shared/autopilot.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Finding } from '../../shared/leaks/finding.ts';
import type { ModelSummary, SelectionCurve, Trial } from '../../shared/results.ts';

export interface NewTrial extends Omit<Trial, 'id'> {
  /** Out of fold, of the run's `trialRows`. Absent if it failed, or nothing validates. */
  sample?: Float32Array;
}

/** A name that is taken gets a number after it. */
export interface NewModel extends Omit<
  ModelSummary,
  'id' | 'members' | 'bytes' | 'note' | 'isStarred' | 'threshold'
> {
  /** The fitted model, which only workers look inside. */
  blob: Uint8Array;
  /** Its predictions of validated and test rows, which only workers look inside. */
  heldOut: Uint8Array;
  /** The dataset's columns that it needs. */
  inputs: string[];
  /** A stack's members, in the order in which its blob weighs them. */
  members: { id: number; weight: number }[];
}

/** Takes a run's results as they come. Each call is saved before it returns. */
export interface RunRecorder {
  addTrials(trials: NewTrial[]): void;
  /** Gives the model's id. */
  addModel(model: NewModel): Promise<number>;
  showSelection(curve: SelectionCurve): void;
  warn(warning: string): void;
}

/** What the run itself says, besides its searches. */
export interface RunJournal extends RunRecorder {
  /** Takes the place of the earlier findings. */
  showFindings(findings: Finding[]): void;
  /** Autopilot's experiment grows as it goes. */
  revise(experiment: Experiment, logbook: Logbook): void;
}
