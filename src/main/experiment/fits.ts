import type { Setting, TrainingShape } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Search } from '../../shared/search.ts';
import { shapeOfFit } from '../../shared/workload.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { ByFold } from '../../workers/evaluate/out-of-fold.ts';
import type { FitOrder, Method } from '../../workers/evaluate/trainer.ts';
import type { Fold } from '../../workers/frame/parts.ts';
import type { ModelInput } from '../../workers/model/inputs.ts';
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
  readonly #inputs = new Map<Fitting, Promise<ModelInput[]>>();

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
    const { frame, rows, experiment, fittings, widths, chosenInputs } = this.run;
    const width = description.input === 'bins' ? widths.features : widths.encoded;
    const table = {
      rows: rows.train,
      features: Math.ceil((width * (chosenInputs ?? widths.features)) / widths.features),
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

  /** Found once for all the models of a fitting. It can be asked for ahead of them. */
  describeInputs(fitting = this.run.fittings.final): Promise<ModelInput[]> {
    const { frame, rows } = this.run;
    const inputs =
      this.#inputs.get(fitting) ??
      this.job.add({
        task: 'describeFitting',
        input: { frame, fitting },
        label: 'Measuring the inputs',
        family: 'data',
        work: rows.train * frame.inputs.length * 3,
      });
    this.#inputs.set(fitting, inputs);
    return inputs;
  }

  /** Gives each repeat's predictions by row. */
  joinFolds(byFold: ByFold): Promise<Float64Array[]> {
    const { frame } = this.run;
    return this.job.add({
      task: 'joinFolds',
      input: { frame, folds: this.folds, byFold },
      label: 'Scoring the folds',
      family: 'data',
      work: frame.target.length * this.folds.length * 4,
      isUrgent: true,
    });
  }

  async fitModel(
    method: Method,
    setting: Setting,
    outOfFold: Float64Array[],
    fitting = this.run.fittings.final,
  ): Promise<FinishedModel> {
    const lease = this.lease(method, setting, fitting);
    try {
      const [order, inputs] = await Promise.all([
        this.order(method, lease, fitting),
        this.describeInputs(fitting),
      ]);
      return await this.job.add({
        task: 'fitModel',
        input: { ...order, setting, folds: this.folds, outOfFold, inputs },
        ...this.traits(method, [setting], fitting),
        isUrgent: true,
      });
    } finally {
      lease?.release();
    }
  }
}
