import type { Setting, TrainingShape } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Search } from '../../shared/search.ts';
import type { Step } from '../../shared/steps/description.ts';
import { shapeOfFit } from '../../shared/workload.ts';
import type { Bag } from '../../workers/evaluate/bagging.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { ByFold } from '../../workers/evaluate/out-of-fold.ts';
import type { FitOrder, Method } from '../../workers/evaluate/trainer.ts';
import type { Fold } from '../../workers/frame/parts.ts';
import type { Fitting, Fittings } from '../../workers/recipe/fitting.ts';
import { abandonable, type Job, type TaskTraits } from '../scheduler/job.ts';
import { Groundwork } from './groundwork.ts';
import type { PreparedRun } from './prepare.ts';
import type { Lease } from './shared-bins.ts';

/** Roughly, predicting every row takes this share of the time of learning from them. */
const PREDICTING_SHARE = 0.15;

/** How a search fits each of its settings. */
export interface Approach extends Method {
  steps: Step[];
  isBagged: boolean;
}

export function approachOf({ learner, bands, steps = [], bag = false }: Search): Approach {
  return { learner: learner as LearnerName, bands: bands ?? null, steps, isBagged: bag };
}

/** What the tasks of one run's fits have in common. */
export class Fits {
  readonly job: Job;
  readonly run: PreparedRun;
  readonly folds: Fold[];
  readonly groundwork: Groundwork;

  constructor(job: Job, run: PreparedRun, groundwork = new Groundwork(job, run)) {
    this.job = job;
    this.run = run;
    this.folds = run.fittings.folds.map(({ fold }) => fold!);
    this.groundwork = groundwork;
  }

  /** The same, but the signal cancels whatever is fitted through it. */
  until(signal: AbortSignal): Fits {
    return new Fits(abandonable(this.job, signal), this.run, this.groundwork);
  }

  fittingsOf({ steps }: Approach): Fittings {
    return this.groundwork.variantWith(steps).fittings;
  }

  /** Null for a learner that takes no bins. */
  lease({ learner }: Method, setting: Setting, fitting: Fitting): Lease | null {
    if (describeLearner(learner).input !== 'bins') return null;
    return this.groundwork.bins.lease(setting, fitting);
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
  traits(
    { learner, bands, steps }: Approach,
    settings: readonly Setting[],
    fitting: Fitting,
  ): TaskTraits {
    const description = describeLearner(learner);
    const { frame, rows, experiment } = this.run;
    const { fittings, widths, chosenInputs } = this.groundwork.variantWith(steps);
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
    method: Approach,
    setting: Setting,
    outOfFold: Float64Array[],
    fitting = this.fittingsOf(method).final,
  ): Promise<FinishedModel> {
    const lease = this.lease(method, setting, fitting);
    try {
      const [order, inputs] = await Promise.all([
        this.order(method, lease, fitting),
        this.groundwork.describeInputs(fitting),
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

  async finishBag(
    approach: Approach,
    setting: Setting,
    outOfFold: Float64Array[],
    bag: Bag,
  ): Promise<FinishedModel> {
    const { final, folds } = this.fittingsOf(approach);
    const inputs = await this.groundwork.describeInputs(final, folds);
    const { work } = this.traits(approach, [setting], final);
    return this.job.add({
      task: 'finishBag',
      input: { frame: this.run.frame, folds: this.folds, bag, outOfFold, inputs },
      label: `${describeLearner(approach.learner).label}, bagging`,
      family: approach.learner,
      work: work * folds.length * PREDICTING_SHARE,
      memory: bag.kept.reduce((sum, { length }) => sum + 4 * length, 0),
      takesHelp: true,
      isUrgent: true,
    });
  }
}
