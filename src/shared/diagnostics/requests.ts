import { z } from 'zod';
import { MOST_MODELS, type Boosting, type Diagnosis, type Slicing } from './results.ts';

const models = z.array(z.int()).min(1).max(MOST_MODELS);
/** A model that has no such rows shows its other held-out rows, or else its training rows. */
const part = z.enum(['test', 'validation']).default('test');

export const diagnosticsRequests = {
  /** `class` is the one that the curves are of. Without it: the positive one, or all pooled. */
  'diagnostics.models': z.strictObject({ models, part, class: z.string().optional() }),
  'diagnostics.boosting': z.strictObject({ models }),
  /** With `dataset`, its rows are scored instead of `part`. Without `column`, only the whole is. */
  'diagnostics.slices': z.strictObject({
    models,
    part,
    dataset: z.int().optional(),
    column: z.string().optional(),
  }),
};

export interface DiagnosticsResponses {
  'diagnostics.models': Diagnosis;
  'diagnostics.boosting': Boosting;
  'diagnostics.slices': Slicing;
}
