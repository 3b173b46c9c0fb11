import { z } from 'zod';
import { importOptionsSchema } from '../import-options.ts';
import type { Prediction } from '../results.ts';
import { HIGHEST_LEVEL, type RowPrediction, type WhatIfForm } from './results.ts';

/** Without it, the best one is used. */
const model = z.string().optional();
/** The share of true values that the interval is to hold; 0.9 without it. */
const interval = z.number().positive().max(HIGHEST_LEVEL).optional();

export const predictRequests = {
  /** `options` go on top of those that are worked out from the training table's. */
  'prediction.run': z.strictObject({
    paths: z.array(z.string().min(1)).min(1),
    model,
    keep: z.array(z.string()),
    interval,
    options: importOptionsSchema.optional(),
  }),
  /** Writes the latest predictions to a file, in the format that its extension names. */
  'prediction.save': z.strictObject({ path: z.string().min(1) }),
  /** The columns that one row needs. It is answered during a job. */
  'prediction.form': z.strictObject({ model }),
  /** A column that is left out takes its typical value. It is answered during a job. */
  'prediction.row': z.strictObject({
    model,
    values: z.array(z.strictObject({ name: z.string(), text: z.string() })),
    interval,
  }),
};

export interface PredictResponses {
  'prediction.run': Prediction;
  'prediction.save': { warnings: string[] };
  'prediction.form': WhatIfForm;
  'prediction.row': RowPrediction;
}
