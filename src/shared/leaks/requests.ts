import { z } from 'zod';
import { experimentSchema } from '../experiment.ts';
import type { MetricName, Scores } from '../metrics.ts';
import { remedySchema, type Finding } from './finding.ts';

export const leaksRequests = {
  /** Before training. It is answered during a job too, and looks at a sample of a large table. */
  'leaks.check': z.strictObject({ experiment: experimentSchema }),
  /** A job that validates a quick model on the experiment as it is, and with each remedy. */
  'leaks.measure': z.strictObject({
    experiment: experimentSchema,
    remedies: z.array(remedySchema).min(1).max(50),
  }),
};

export interface LeakCheck {
  findings: Finding[];
  /** Those with a target that it drew from. */
  rows: number;
  /** They are a sample of the table, in which repeated rows and groups are seldom seen twice. */
  isSample: boolean;
}

/** A quick model's validation scores before and after a remedy. */
export interface Effect {
  metric: MetricName;
  before: Scores;
  /** Null if the experiment cannot be run with the remedy. */
  after: Scores | null;
  /** Why not. */
  error: string | null;
}

export interface LeaksResponses {
  'leaks.check': LeakCheck;
  /** In the order of the remedies. */
  'leaks.measure': Effect[];
}
