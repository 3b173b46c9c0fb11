import type { z } from 'zod';
import type { TaskContext } from '../pool/context.ts';

/** What one run of a learner learns from. */
export interface Training<Input> {
  input: Input;
  /** Indexed by row, like the input. */
  target: Float64Array;
  /** Ascending. No other row's target may be read. */
  rows: Uint32Array;
  seed: number;
}

/** The input is a `BinMatrix` or a list of `Feature`s, as the learner's description says. */
export interface Learner<Input = unknown, Setting = unknown, Fit = unknown> {
  /** A fit is plain data and typed arrays. */
  fitSchema: z.ZodType<Fit>;
  /** Whether a fit that was read from a file is safe to use on this input. */
  suits(fit: Fit, input: Input): boolean;
  /**
   * One fit for each setting. The settings differ only in the description's `sharedAcross`, and
   * each fit is exactly what that setting alone would give.
   */
  fit(training: Training<Input>, settings: Setting[], context: TaskContext): Fit[];
  /** Predicts with the fits of one run, in any order. `take` must copy what it wants to keep. */
  predict(
    input: Input,
    rows: Uint32Array,
    fits: Fit[],
    context: TaskContext,
    take: (index: number, predictions: Float64Array) => void,
  ): void;
}
