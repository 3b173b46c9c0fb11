import { Cancelled, InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { lossOf } from '../../shared/metrics.ts';
import { mix, seedFor } from '../../shared/random.ts';
import { compareScores } from '../../shared/results.ts';
import { isDrawn, nameOf, settingsOf, spaceOf, type Search } from '../../shared/search.ts';
import { counted } from '../../shared/wording.ts';
import { groupSettings } from '../../shared/workload.ts';
import { approachOf, type Fits } from './fits.ts';
import { ParzenSearch } from './parzen.ts';
import type { RunRecorder } from './recorder.ts';
import { keyOf, SavedWork } from './saved-work.ts';
import { heldOutBytes, Validation, withoutFits, type Candidate } from './validation.ts';

/** One group's out-of-fold predictions may take about this share of the memory budget. */
const PREDICTIONS_SHARE = 0.6;
/**
 * A Bayesian proposal does not hear of the last so many trials, so that they can run beside it. A
 * fixed number, and not whatever has finished, keeps the search the same on any number of threads.
 */
const TRIALS_UNHEARD = 2;

/** A search, and its place in the experiment. */
interface Placed {
  search: Search;
  index: number;
}

/** One search, as far as it has got. */
interface Progress extends Placed {
  startedAt: number | null;
  /** With its place among the search's settings, since the earlier one wins a tie. */
  best: { candidate: Candidate; place: number } | null;
  /** The settings that its own budget left no time for. */
  untried: number;
}

/**
 * Validates the settings of a run's searches, in their order. A group is handed to the scheduler
 * when the last fold before it has started. So no lane waits, yet only a few groups hold
 * predictions and bins at a time, and a budget can stop the rest.
 */
export class Trials {
  firstError: string | null = null;
  readonly #fits: Fits;
  readonly #recorder: Pick<RunRecorder, 'addTrials' | 'warn'>;
  readonly #saved: SavedWork;
  readonly #enough: AbortSignal | undefined;
  #turn = Promise.resolve();
  #hasStarted = false;
  #untried = 0;
  /** The work that the scheduler has not been given yet. */
  #workAhead = 0;

  /** The signal ends a Bayesian search at the trials that it has finished in a row. */
  constructor(
    fits: Fits,
    recorder: Pick<RunRecorder, 'addTrials' | 'warn'>,
    saved = new SavedWork(),
    enough?: AbortSignal,
  ) {
    this.#fits = enough ? fits.until(enough) : fits;
    this.#saved = saved;
    this.#enough = enough;
    this.#recorder = recorder;
  }

  /** Plans a search at once, after those before it, and gives its best setting in the end. */
  async run(search: Search, index: number): Promise<Candidate | null> {
    const startedAt = this.#saved.trialsOf(index).at(0)?.finishedAt ?? null;
    const progress: Progress = { search, index, startedAt, best: null, untried: 0 };
    this.#hasStarted ||= startedAt !== null;
    await (search.method === 'bayes' ? this.#runGuided(progress) : this.#runPlanned(progress));
    if (progress.untried > 0) {
      this.#recorder.warn(
        `The ${search.budget} seconds for ${nameOf(search)} ran out, with ` +
          `${counted(progress.untried, 'setting')} not tried.`,
      );
    }
    return progress.best?.candidate ?? null;
  }

  /** A trial of an earlier sitting with its out-of-fold predictions: those saved, or else new ones. */
  async revive(search: Search, index: number, params: Setting): Promise<Candidate> {
    const { run, folds } = this.#fits;
    const trial = this.#saved.trial(index, params);
    if (trial && !search.bag) {
      const lengths = await this.#fits.job.add({
        task: 'measureFolds',
        input: { frame: run.frame, folds },
        label: 'Scoring the folds',
        family: 'data',
        work: run.rows.train * folds.length * 4,
      });
      const byFold = this.#saved.recall(`trial ${index}`, params, lengths);
      if (byFold) return { ...trial, byFold, bag: null };
    }
    // Some fits start from those before them in their group, so the group is fitted as it was.
    const isMeant = (setting: Setting): boolean => keyOf(setting) === keyOf(params);
    const groups = search.method === 'bayes' ? [] : this.#groupsOf({ search, index });
    const group = groups.find((settings) => settings.some(isMeant)) ?? [params];
    const revived = (await this.#plan({ search, index }, group).run())[group.findIndex(isMeant)];
    if (revived.error !== null) throw new InputError(revived.error);
    return revived;
  }

  warnOfBudget(): void {
    if (this.#untried === 0) return;
    const { budget } = this.#fits.run.experiment;
    const untried = counted(this.#untried, 'setting');
    this.#recorder.warn(`The budget of ${budget} seconds ran out, with ${untried} not tried.`);
  }

  expect(change: number): void {
    this.#workAhead += change;
    this.#fits.job.expect(Math.max(0, this.#workAhead));
  }

  #seedOf({ index }: Placed): number {
    return mix(seedFor('search', this.#fits.run.experiment.seed), index);
  }

  #plan({ search, index }: Placed, settings: Setting[]): Validation {
    return new Validation(this.#fits, { ...approachOf(search), search: index, settings });
  }

  #groupsOf(placed: Placed): Setting[][] {
    const { job, run, folds } = this.#fits;
    const settings = settingsOf(placed.search, folds.length, this.#seedOf(placed));
    const most = Math.ceil((job.memoryBudget * PREDICTIONS_SHARE) / heldOutBytes(run));
    return groupSettings(placed.search.learner, settings).flatMap((group) => [
      ...Map.groupBy(group, (_, at) => Math.floor(at / most)).values(),
    ]);
  }

  async #runPlanned(progress: Progress): Promise<void> {
    const validations = this.#groupsOf(progress).map(async (group, place) => {
      if (this.#recall(progress, group, place) !== null) return;
      const validation = this.#plan(progress, group);
      this.expect(validation.work);
      return this.#inTurn(async (pass) => {
        this.expect(-validation.work);
        if (this.#mayStart(progress, group.length))
          await this.#validate(progress, validation, place, pass);
        else validation.skip();
      });
    });
    await Promise.all(validations);
  }

  async #runGuided(progress: Progress): Promise<void> {
    const { search } = progress;
    const folds = this.#fits.folds.length;
    const seed = this.#seedOf(progress);
    const guide = new ParzenSearch(search.learner, spaceOf(search, folds), seed);
    // Stand-ins tell the work that is to come, and keep the bins between one trial and the next.
    const standIns = settingsOf(search, folds, seed).map((setting) =>
      this.#plan(progress, [setting]),
    );
    for (const { work } of standIns) this.expect(work);
    const retire = (standIn: Validation): void => {
      this.expect(-standIn.work);
      standIn.skip();
    };

    const losses: Promise<number>[] = [];
    const earlier = this.#saved.trialsOf(progress.index).length;
    const proposing = this.#inTurn(async () => {
      while (standIns.length > 0) {
        const heard = await Promise.all(
          losses.slice(0, Math.max(0, losses.length - TRIALS_UNHEARD)),
        );
        const isTried = losses.length < earlier;
        const mayStart = isTried || this.#mayStart(progress, standIns.length);
        const setting = mayStart ? guide.propose(heard) : null;
        if (!setting) break;
        const recalled = this.#recall(progress, [setting], losses.length);
        if (recalled !== null) {
          retire(standIns.shift()!);
          losses.push(Promise.resolve(recalled));
          continue;
        }
        const validation = this.#plan(progress, [setting]);
        retire(standIns.shift()!);
        const started = Promise.withResolvers<void>();
        const loss = this.#validate(
          progress,
          validation,
          losses.length,
          started.resolve,
          losses.at(-1),
        );
        loss.catch(() => undefined);
        losses.push(loss);
        await Promise.race([started.promise, loss]);
      }
    });
    try {
      await proposing.finally(() => standIns.forEach(retire));
      await Promise.all(losses);
    } catch (error) {
      if (!(error instanceof Cancelled && this.#enough?.aborted)) throw error;
      await Promise.allSettled(losses);
    }
  }

  /** The turn passes on when the work says so, or else when it ends. */
  #inTurn(work: (pass: () => void) => Promise<void>): Promise<void> {
    const previous = this.#turn;
    const next = Promise.withResolvers<void>();
    this.#turn = next.promise;
    return previous.then(() => work(next.resolve)).finally(next.resolve);
  }

  /**
   * The first group starts whatever the budget, so that there is a model. A random or a Bayesian
   * search could go on for ever, so it leaves those after it their shares of the time that is left.
   */
  #mayStart(progress: Progress, settings: number): boolean {
    const { seconds } = this.#fits.job;
    const { budget = Infinity, learners } = this.#fits.run.experiment;
    const { startedAt, search, index } = progress;
    const sharers = isDrawn(search) ? Math.max(1, learners.length - index) : 1;
    const deadline = startedAt === null ? budget : startedAt + (budget - startedAt) / sharers;
    if (this.#hasStarted && seconds > deadline) {
      this.#untried += settings;
      return false;
    }
    this.#hasStarted = true;
    progress.startedAt ??= seconds;
    if (startedAt === null || seconds - startedAt <= (search.budget ?? Infinity)) return true;
    progress.untried += settings;
    return false;
  }

  /** Gives the group's least loss. Only the search's best so far keeps its predictions. */
  async #validate(
    progress: Progress,
    validation: Validation,
    place: number,
    onLastStart: () => void,
    recordedAfter?: Promise<unknown>,
  ): Promise<number> {
    const { job, run } = this.#fits;
    const bytes = heldOutBytes(run) * validation.group.settings.length;
    job.hold(bytes);
    const candidates = await validation.run(onLastStart).finally(() => job.hold(-bytes));
    await recordedAfter;
    const { index, search } = progress;
    const isNew = ({ params }: Candidate): boolean => !this.#saved.trial(index, params);
    this.#recorder.addTrials(candidates.filter(isNew).map(withoutFits));
    const loss = this.#weigh(progress, candidates, place);
    const best = candidates.find((candidate) => candidate === progress.best?.candidate);
    if (best && !search.bag)
      this.#saved.keep(`trial ${index}`, best.params, [...best.byFold], best.seconds);
    return loss;
  }

  /** Gives the least loss of a group that an earlier sitting has finished; null of any other. */
  #recall(progress: Progress, group: Setting[], place: number): number | null {
    const trials = group.flatMap((setting) => this.#saved.trial(progress.index, setting) ?? []);
    if (trials.length < group.length) return null;
    const candidates = trials.map((trial) => ({ ...trial, byFold: [], bag: null }));
    return this.#weigh(progress, candidates, place);
  }

  #weigh(progress: Progress, candidates: Candidate[], place: number): number {
    this.firstError ??= candidates.find(({ error }) => error !== null)?.error ?? null;
    const metric = metricOf(this.#fits.run.experiment);
    for (const candidate of candidates.filter(({ error }) => error === null)) {
      const { best } = progress;
      const order = best
        ? compareScores(candidate, best.candidate, metric) || place - best.place
        : -1;
      if (order < 0) progress.best = { candidate, place };
    }
    return Math.min(...candidates.map(({ validation: scores }) => lossOf(scores, metric)));
  }
}
