import type { Setting, TrainingShape } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Search } from '../../shared/search.ts';
import { shapeOfFit } from '../../shared/workload.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { FitOrder, Method } from '../../workers/evaluate/trainer.ts';
import type { Fold } from '../../workers/frame/parts.ts';
import type { Fitting } from '../../workers/recipe/fitting.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import type { PreparedRun } from './prepare.ts';
import { SharedBins, type Lease } from './shared-bins.ts';

export function methodOf({ learner, bands }: Search): Method {
  return { learner: learner as LearnerName, bands: bands ?? null };
}

/** What the tasks of one run's fits have in common. */
export class Fits {
  readonly job: Job;
  readonly run: PreparedRun;
  readonly folds: Fold[];
  readonly #bins: SharedBins;

  constructor(job: Job, run: PreparedRun) {
    this.job = job;
    this.run = run;
    this.folds = run.fittings.folds.map(({ fold }) => fold!);
    this.#bins = new SharedBins(job, run);
  }

  /** Null for a learner that takes no bins. */
  lease({ learner }: Method, setting: Setting, fitting: Fitting): Lease | null {
    if (describeLearner(learner).input !== 'bins') return null;
    return this.#bins.lease(setting, fitting);
  }

  async order(
    { learner, bands }: Method,
    lease: Lease | null,
    fitting: Fitting,
  ): Promise<FitOrder> {
    const { frame, experiment } = this.run;
    const binned = (await lease?.binned()) ?? null;
    return { frame, learner, bands, fitting, binned, seed: experiment.seed };
  }

  /** A run costs what its dearest setting would. */
  traits({ learner, bands }: Method, settings: readonly Setting[], fitting: Fitting): TaskTraits {
    const description = describeLearner(learner);
    const { frame, rows, experiment, fittings } = this.run;
    const table = {
      rows: rows.train,
      features: frame.inputs.length,
      classes: frame.goal.classes?.length ?? 0,
    };
    const shape: TrainingShape = shapeOfFit(table, fitting.fold && experiment.split, bands);
    const place = fittings.folds.indexOf(fitting);
    const which = place < 0 ? 'final fit' : `fold ${place + 1} of ${fittings.folds.length}`;
    return {
      label: `${description.label}, ${which}`,
      family: learner,
      work: Math.max(...settings.map((setting) => description.work(shape, setting))),
      memory: Math.max(...settings.map((setting) => description.memory(shape, setting))),
      takesHelp: true,
    };
  }

  async fitModel(
    method: Method,
    setting: Setting,
    outOfFold: Float64Array[],
    fitting = this.run.fittings.final,
  ): Promise<FinishedModel> {
    const lease = this.lease(method, setting, fitting);
    try {
      return await this.job.add({
        task: 'fitModel',
        input: {
          ...(await this.order(method, lease, fitting)),
          setting,
          folds: this.folds,
          outOfFold,
        },
        ...this.traits(method, [setting], fitting),
        isUrgent: true,
      });
    } finally {
      lease?.release();
    }
  }
}
