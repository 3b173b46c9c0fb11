import { z } from 'zod';

/** Seconds that Autopilot has when the experiment gives no budget. */
export const USUAL_BUDGET = 60;

export const autopilotSchema = z.strictObject({
  /** With `auto` it chooses the folds or the validation share. The rest of the split is kept. */
  validation: z.enum(['auto', 'given']).default('auto'),
});

/** What Autopilot did in a run, whose experiment holds the searches and stacks that it chose. */
export const logbookSchema = z.object({
  /** Seconds. */
  budget: z.number().positive(),
  /** In plain words, oldest first. */
  decisions: z.array(z.string()),
});

export type Logbook = z.output<typeof logbookSchema>;
