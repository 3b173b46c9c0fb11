import type { Setting, TrainingShape } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { FitOrder } from '../../workers/evaluate/fitting.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import { fittingOf } from './fittings.ts';
import type { PreparedRun } from './prepare.ts';
import { SharedBins, type Lease } from './shared-bins.ts';

/** What the tasks of one run's fits have in common. A null fold means all the training rows. */
export class Fits {
  readonly job: Job;
  readonly run: PreparedRun;
  readonly #bins: SharedBins;

  constructor(job: Job, run: PreparedRun) {
    this.job = job;
    this.run = run;
    this.#bins = new SharedBins(job, run);
  }

  /** Null for a learner that takes no bins. */
  lease(learner: LearnerName, setting: Setting, fold: number | null): Lease | null {
    if (describeLearner(learner).input !== 'bins') return null;
    return this.#bins.lease(Number(setting.maxBins), fold);
  }

  async order(
    learner: LearnerName,
    lease: Lease | null,
    fold: number | null = null,
  ): Promise<FitOrder> {
    const { frame, fittings, experiment } = this.run;
    const fitting = fittingOf(fittings, fold);
    const binned = (await lease?.binned()) ?? null;
    return { frame, learner, fitting, binned, seed: experiment.seed };
  }

  /** A run costs what its dearest setting would. */
  traits(learner: LearnerName, settings: readonly Setting[], fold: number | null): TaskTraits {
    const description = describeLearner(learner);
    const { frame, rows, experiment } = this.run;
    const { folds } = experiment.split;
    const shape: TrainingShape = {
      rows: rows.train * (fold === null ? 1 : 1 - 1 / folds),
      features: frame.inputs.length,
    };
    return {
      label: `${description.label}, ${fold === null ? 'final fit' : `fold ${fold + 1} of ${folds}`}`,
      family: learner,
      work: Math.max(...settings.map((setting) => description.work(shape, setting))),
      memory: Math.max(...settings.map((setting) => description.memory(shape, setting))),
      takesHelp: true,
    };
  }
}
