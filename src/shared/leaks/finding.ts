import { z } from 'zod';

/** A reason to think that a run's scores are too good to be true. */
export const findingSchema = z.object({
  /** In plain words, with the remedy. */
  message: z.string(),
});

export type Finding = z.output<typeof findingSchema>;
