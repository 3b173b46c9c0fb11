import type { z } from 'zod';
import type { InputError } from '../../shared/errors.ts';
import type { Details } from '../../shared/results.ts';
import type { TaskContext } from '../pool/context.ts';

/** What one run of a learner learns from. */
export interface Training<Input> {
  input: Input;
  /** Indexed by row, like the input: a value, or the code of a class, from 0. */
  target: Float64Array;
  /** Ascending. No other row's target may be read. */
  rows: Uint32Array;
  seed: number;
  /** Absent or 0 for a numeric target. The rows may lack some classes, or even have only one. */
  classes?: number;
  /** How much a row of each class counts, where that is not 1 for all. */
  classWeights?: Float64Array | null;
  /** After so long, a learner may give `OUT_OF_TIME` for all but the smallest of its settings. */
  seconds?: number;
}

/** The input is a `BinMatrix` or a list of `Feature`s, as the learner's description says. */
export interface Learner<Input = unknown, Setting = unknown, Fit = unknown> {
  /** A fit is plain data and typed arrays. */
  fitSchema: z.ZodType<Fit>;
  /** Whether a fit that was read from a file is safe to use on this input, for so many classes. */
  suits(fit: Fit, input: Input, classes: number): boolean;
  /**
   * For each setting, its fit, or why it alone has failed. The settings differ only in the
   * description's `sharedAcross`, and each fit is exactly what that setting alone would give.
   */
  fit(training: Training<Input>, settings: Setting[], context: TaskContext): (Fit | InputError)[];
  /**
   * Predicts with some of the fits of one run, in any order. Each row has `outputsOf(classes)`
   * numbers, side by side. `take` must copy what it wants to keep.
   */
  predict(
    input: Input,
    rows: Uint32Array,
    fits: Fit[],
    context: TaskContext,
    take: (index: number, predictions: Float64Array) => void,
  ): void;
  describe?(fit: Fit): Details;
  /** A sentence for the user of a final model, such as that it has not converged. */
  caution?(fit: Fit): string | null;
}
