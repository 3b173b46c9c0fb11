import type { Finding } from '../../shared/leaks/finding.ts';
import type { Run } from '../../shared/results.ts';
import type { PreparedRun } from '../experiment/prepare.ts';
import type { Job } from '../scheduler/job.ts';

/** What the rows and their split show, before any model is fitted. It runs beside the search. */
export function checkRows(job: Job, prepared: PreparedRun): Promise<Finding[]> {
  void [job, prepared];
  return Promise.resolve([]);
}

/** All the run's findings, once its models have been scored. */
export function checkScores(job: Job, prepared: PreparedRun, run: Run): Promise<Finding[]> {
  void [job, prepared];
  return Promise.resolve(run.findings);
}
