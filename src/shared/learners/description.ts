import type { Parameters, Scalar } from '../parameters.ts';
import type { Step } from '../steps/description.ts';
import type { Task } from '../task.ts';
import type { Space } from './space.ts';

/** Why a setting has no fit, where its run had a time limit. */
export const OUT_OF_TIME = 'The time ran out before it was reached.';

/** A value for each of a learner's parameters. */
export type Setting = Record<string, Scalar>;

/** Values to try for some parameters; every combination is a setting. */
export type Grid = Record<string, Scalar[]>;

export interface TrainingShape {
  rows: number;
  features: number;
  /** As `outputsOf` gives. */
  outputs: number;
}

/** All that forms, validation, the planner and the reference need to know about a learner. */
export interface LearnerDescription {
  label: string;
  help: string;
  tasks: readonly Task[];
  /** It is tried when no learner is named. */
  isUsual?: boolean;
  parameters: Parameters;
  defaultGrid: Grid;
  /** What a random or a Bayesian search draws from, if it is given nothing. */
  defaultSpace: Space;
  /** Binned learners take categories and missing values as they are; the others need numbers. */
  input: 'bins' | 'numbers';
  /** The fitted steps that follow the recipe's own. */
  preparation: (setting: Setting) => Step[];
  /** Settings that differ only in these parameters are all scored by one run. */
  sharedAcross: readonly string[];
  /** Rough nanoseconds of one thread for one fit; the scheduler corrects it as fits finish. */
  work(shape: TrainingShape, setting: Setting): number;
  /** Rough bytes that a fit needs besides the shared rows. */
  memory(shape: TrainingShape, setting: Setting): number;
}
