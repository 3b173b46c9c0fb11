import { InputError } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import { lossOf } from '../../shared/metrics.ts';
import type { Trial } from '../../shared/results.ts';
import { counted } from '../../shared/wording.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { Job } from '../scheduler/job.ts';
import { Fits } from './fits.ts';
import { fittingOf } from './fittings.ts';
import { planGroups, type Group } from './groups.ts';
import type { PreparedRun } from './prepare.ts';
import type { NewModel, RunRecorder } from './recorder.ts';
import type { Lease } from './shared-bins.ts';
import { failedVerdict, toTrial, Validation, type Candidate } from './validation.ts';

/** A learner's best setting, fitted on all the training rows and recorded. */
interface Winner {
  id: number;
  name: string;
  final: Float64Array;
  outOfFold: Float64Array | null;
}

/** Scores every setting, fits the best of each learner, and stacks those. */
export function runSearch(job: Job, run: PreparedRun, recorder: RunRecorder): Promise<void> {
  return new Search(new Fits(job, run), recorder).run();
}

class Search {
  readonly #fits: Fits;
  readonly #recorder: RunRecorder;
  readonly #groups: Group[];
  /** The work that the scheduler has not been given yet. */
  #workAhead = 0;
  #skippedSettings = 0;
  #firstError: string | null = null;

  constructor(fits: Fits, recorder: RunRecorder) {
    this.#fits = fits;
    this.#recorder = recorder;
    this.#groups = planGroups(fits.run.experiment, fits.run.frame.target.length);
  }

  async run(): Promise<void> {
    const { split, stack, budget } = this.#fits.run.experiment;
    const outcomes = split.folds > 0 ? this.#searchAll() : this.#fitAll();
    const winners = (await Promise.all(outcomes)).filter((winner) => winner !== null);
    if (this.#skippedSettings > 0) {
      const untried = counted(this.#skippedSettings, 'setting');
      this.#recorder.warn(`The budget of ${budget} seconds ran out, with ${untried} not tried.`);
    }
    if (winners.length === 0) throw new InputError(`No model could be fitted. ${this.#firstError}`);
    if (stack && split.folds > 0 && winners.length > 1) await this.#stack(winners);
  }

  /** Without folds, each search has one setting, whose only fit is its trial and its model. */
  #fitAll(): Promise<Winner | null>[] {
    return this.#groups.map(async (group) => {
      const [setting] = group.settings;
      const { job } = this.#fits;
      try {
        const model = await this.#fitModel(group.learner, setting, null);
        const verdict = {
          error: null,
          train: model.train,
          validation: null,
          seconds: model.seconds,
        };
        this.#recordTrials([toTrial(group, setting, verdict, job.seconds)]);
        return this.#recordModel(group.learner, setting, model, null);
      } catch (error) {
        this.#recordTrials([toTrial(group, setting, failedVerdict(error), job.seconds)]);
        return null;
      }
    });
  }

  /**
   * A group is handed to the scheduler when the last fold before it has started. So no lane waits,
   * yet only a few groups hold predictions and bins at a time, and the budget can stop the rest.
   */
  #searchAll(): Promise<Winner | null>[] {
    let turn = Promise.resolve();
    const planned = this.#groups.map((group, index) => {
      const validation = new Validation(this.#fits, group);
      const previous = turn;
      const next = Promise.withResolvers<void>();
      turn = next.promise;
      this.#expect(validation.work);
      const best = previous
        .then(() => this.#validate(validation, index === 0, next.resolve))
        .finally(next.resolve);
      return { group, best };
    });
    return [...Map.groupBy(planned, ({ group }) => group.learner)].map(([learner, members]) =>
      this.#chooseAndFit(learner, members),
    );
  }

  async #validate(
    validation: Validation,
    isFirst: boolean,
    onLastStart: () => void,
  ): Promise<Candidate | null> {
    const { job, run } = this.#fits;
    this.#expect(-validation.work);
    if (!isFirst && job.seconds > (run.experiment.budget ?? Infinity)) {
      this.#skippedSettings += validation.group.settings.length;
      validation.skip();
      return null;
    }
    const candidates = await validation.run(onLastStart);
    this.#recordTrials(candidates.map(({ outOfFold, ...trial }) => trial));
    return candidates.reduce<Candidate | null>((a, b) => this.#better(a, b), null);
  }

  async #chooseAndFit(
    learner: LearnerName,
    planned: { group: Group; best: Promise<Candidate | null> }[],
  ): Promise<Winner | null> {
    const settings = planned.flatMap(({ group }) => group.settings);
    const { work } = this.#fits.traits(learner, planned.at(-1)!.group.settings, null);
    this.#expect(work);
    // Where the winner's bins are known in advance, they are kept for it.
    const isKnown = settings.every(({ maxBins }) => maxBins === settings[0].maxBins);
    const kept: Lease | null = isKnown ? this.#fits.lease(learner, settings[0], null) : null;

    // Each group is let go once it is compared, and its predictions with it.
    for (const { best } of planned) best.catch(() => undefined);
    let best: Candidate | null = null;
    for (let next; (next = planned.shift());) best = this.#better(best, await next.best);
    this.#expect(-work);
    try {
      if (!best) return null;
      const model = await this.#fitModel(learner, best.params, best.outOfFold);
      return this.#recordModel(learner, best.params, model, best.outOfFold);
    } catch (error) {
      this.#warnOfFailure(`${describeLearner(learner).label}: the final fit failed.`, error);
      return null;
    } finally {
      kept?.release();
    }
  }

  /** The earlier one wins a tie. */
  #better(earlier: Candidate | null, later: Candidate | null): Candidate | null {
    if (later?.error !== null) return earlier;
    if (!earlier) return later;
    const { metric } = this.#fits.run.experiment;
    return lossOf(later.validation, metric) < lossOf(earlier.validation, metric) ? later : earlier;
  }

  async #fitModel(
    learner: LearnerName,
    setting: Setting,
    outOfFold: Float64Array | null,
  ): Promise<FinishedModel> {
    const lease = this.#fits.lease(learner, setting, null);
    try {
      return await this.#fits.job.add({
        task: 'fitModel',
        input: { ...(await this.#fits.order(learner, lease)), setting, outOfFold },
        ...this.#fits.traits(learner, [setting], null),
        isUrgent: true,
      });
    } finally {
      lease?.release();
    }
  }

  async #stack(winners: Winner[]): Promise<void> {
    const { frame, fittings: fitted, experiment } = this.#fits.run;
    const { folds } = experiment.split;
    const fittings = {
      final: fittingOf(fitted, null),
      folds: Array.from({ length: folds }, (_, fold) => fittingOf(fitted, fold)),
    };
    const members = winners.map(({ name, final, outOfFold }) => ({
      name,
      final,
      outOfFold: outOfFold!,
    }));
    try {
      const { weights, ...model } = await this.#fits.job.add({
        task: 'fitStack',
        input: { frame, fittings, members },
        label: 'Stacking',
        family: 'stack',
        work: frame.target.length * (folds + 8) * 40,
      });
      const weighed = winners.map(({ id }, index) => ({ id, weight: weights[index] }));
      this.#recordModel('stack', {}, model, null, weighed);
    } catch (error) {
      this.#warnOfFailure('The models could not be stacked.', error);
    }
  }

  #recordTrials(trials: Omit<Trial, 'id'>[]): void {
    this.#firstError ??= trials.find(({ error }) => error !== null)?.error ?? null;
    this.#recorder.addTrials(trials);
  }

  #recordModel(
    learner: string,
    params: Setting,
    { predictions, ...model }: FinishedModel,
    outOfFold: Float64Array | null,
    members: NewModel['members'] = [],
  ): Winner {
    const inputs = this.#fits.run.frame.inputs.map(({ name }) => name);
    const id = this.#recorder.addModel({ ...model, learner, params, inputs, members });
    return { id, name: learner, final: predictions, outOfFold };
  }

  #warnOfFailure(what: string, cause: unknown): void {
    const { error } = failedVerdict(cause);
    this.#firstError ??= error;
    this.#recorder.warn(`${what} ${error}`);
  }

  #expect(change: number): void {
    this.#workAhead += change;
    this.#fits.job.expect(Math.max(0, this.#workAhead));
  }
}
