import { z } from 'zod';
import { metricNames } from '../metrics.ts';
import type { ModelSummary } from '../results.ts';
import type { Board } from './board.ts';

export const LONGEST_NAME = 200;
export const LONGEST_NOTE = 2000;

const id = z.int().min(1);

export const compareRequests = {
  /**
   * Without `target` or `metric`, those of `run`, or else of the latest run that has a model. With
   * `run`, only its models. It is answered during a job.
   */
  'compare.board': z.strictObject({
    target: z.string().optional(),
    run: id.optional(),
    metric: z.enum(metricNames).optional(),
  }),
  /** Changes only what is given. A null `threshold` is a half again. */
  'model.edit': z.strictObject({
    model: id,
    name: z
      .string()
      .trim()
      .min(1, 'must not be empty')
      .max(LONGEST_NAME)
      .regex(/^\P{Cc}*$/u, 'must be one line of text')
      .optional(),
    note: z.string().trim().max(LONGEST_NOTE).optional(),
    isStarred: z.boolean().optional(),
    threshold: z.number().min(0).max(1).nullable().optional(),
  }),
  /** A stack that has it as a member goes on predicting as before. */
  'model.delete': z.strictObject({ model: id }),
  /** With its trials and its models. */
  'run.delete': z.strictObject({ run: id }),
};

export interface CompareResponses {
  'compare.board': Board;
  'model.edit': ModelSummary;
  'model.delete': null;
  'run.delete': null;
}
