import type { Experiment } from './experiment.ts';
import type { Step } from './steps/description.ts';

/** Something that the table after a recipe's row steps seems to need. It goes once it is taken. */
export interface Suggestion {
  /** The same for as long as the advice is, so that it can be dismissed. */
  key: string;
  /** What to do, in a few words. */
  title: string;
  /** What was seen, in a sentence or two. */
  reason: string;
  /** To be added after the last row step. There may be none, if there is a `change`. */
  steps: Step[];
  /** Settings of the experiment to replace. */
  change?: Partial<Experiment>;
}
