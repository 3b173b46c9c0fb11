import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import { rank } from '../../shared/results.ts';
import { nameOf, settingsOf } from '../../shared/search.ts';
import { nameOfStack, type Stack } from '../../shared/stack.ts';
import { binsKeyOf } from '../../shared/workload.ts';
import type { Job } from '../scheduler/job.ts';
import { approachOf, Fits } from './fits.ts';
import type { PreparedRun } from './prepare.ts';
import type { RunRecorder } from './recorder.ts';
import { selectInputs } from './selection.ts';
import { fitStack, type FittedStack, type Winner } from './stacks.ts';
import { Trials } from './trials.ts';
import { failedVerdict, toTrial } from './validation.ts';
import { finish, Winners } from './winners.ts';

/** Chooses the inputs if asked, scores every setting, fits each search's best, and stacks those. */
export async function runSearch(job: Job, run: PreparedRun, recorder: RunRecorder): Promise<void> {
  const chosen = run.experiment.selection ? await selectInputs(job, run, recorder) : run;
  await new Search(new Fits(job, chosen), recorder).run();
}

class Search {
  readonly #fits: Fits;
  readonly #recorder: RunRecorder;
  readonly #trials: Trials;
  readonly #winners: Winners;

  constructor(fits: Fits, recorder: RunRecorder) {
    this.#fits = fits;
    this.#recorder = recorder;
    this.#trials = new Trials(fits, recorder);
    this.#winners = new Winners(fits.run, recorder, fits.run.experiment.stack);
  }

  async run(): Promise<void> {
    const { run, groundwork } = this.#fits;
    const { learners, stack } = run.experiment;
    void groundwork.describeInputs(run.fittings.final);
    for (const { steps = [] } of learners) await groundwork.fitSteps(steps);
    const outcomes =
      this.#fits.folds.length > 0
        ? this.#searchAll()
        : learners.map((_, index) => this.#fitOnly(index));
    const winners = (await Promise.all(outcomes)).filter((winner) => winner !== null);
    this.#trials.warnOfBudget();
    if (winners.length === 0) {
      throw new InputError(`No model could be fitted. ${this.#trials.firstError}`);
    }
    // They are recorded in order, so that which of two gets a name does not depend on their speed.
    const stacks = await Promise.all(stack.map((each) => this.#fitStack(each, winners)));
    for (const [index, fitted] of stacks.entries())
      if (fitted) await this.#winners.addStack(index, stack[index], fitted);
  }

  /** Without folds, a search has one setting, whose only fit is its trial and its model. */
  async #fitOnly(index: number): Promise<Winner | null> {
    const { job, run } = this.#fits;
    const search = run.experiment.learners[index];
    const [setting] = settingsOf(search, 0);
    const owner = { search: index, learner: approachOf(search).learner };
    try {
      const model = await this.#fits.fitModel(approachOf(search), setting, []);
      const { train, test, details, seconds } = model;
      const verdict = { error: null, train, validation: null, test, details, seconds };
      this.#recorder.addTrials([toTrial(owner, setting, verdict, job.seconds)]);
      return await this.#winners.add(index, search, { params: setting, model, outOfFold: [] });
    } catch (error) {
      const verdict = failedVerdict(error);
      this.#trials.firstError ??= verdict.error;
      this.#recorder.addTrials([toTrial(owner, setting, verdict, job.seconds)]);
      return null;
    }
  }

  #searchAll(): Promise<Winner | null>[] {
    const { learners } = this.#fits.run.experiment;
    const started = learners.map((search, index) => ({
      search,
      best: this.#trials.run(search, index),
    }));
    return [...Map.groupBy(started, ({ search }) => nameOf(search)).values()].map(async (alike) => {
      const { run, folds } = this.#fits;
      const method = approachOf(alike[0].search);
      const { final } = this.#fits.fittingsOf(method);
      const settings = alike.flatMap(({ search }) => settingsOf(search, folds.length));
      const work = method.isBagged ? 0 : this.#fits.traits(method, settings.slice(-1), final).work;
      this.#trials.expect(work);
      // Where the winner's bins are known in advance, they are kept for it.
      const isKnown = new Set(settings.map(binsKeyOf)).size === 1;
      const kept = isKnown ? this.#fits.lease(method, settings[0], final) : null;

      const bests = (await Promise.all(alike.map(({ best }) => best))).filter(
        (best) => best !== null,
      );
      const best = rank(bests, metricOf(run.experiment)).at(0);
      this.#trials.expect(-work);
      try {
        if (!best) return null;
        const search = learners[best.search];
        return await this.#winners.add(best.search, search, await finish(this.#fits, search, best));
      } catch (error) {
        this.#warnOfFailure(
          `${describeLearner(method.learner).label}: the final fit failed.`,
          error,
        );
        return null;
      } finally {
        kept?.release();
      }
    });
  }

  async #fitStack(stack: Stack, winners: Winner[]): Promise<FittedStack | null> {
    const { run, folds } = this.#fits;
    const named = winners.filter(({ name }) => stack.members?.includes(name) ?? true);
    const best = rank(named, metricOf(run.experiment)).slice(0, stack.best);
    const members = named.filter((winner) => best.includes(winner));
    if (members.length < 2 || (stack.method === 'outOfFold' && folds.length === 0)) {
      // The stack that every experiment has by default goes without a word.
      const isUsual = stack.method === 'outOfFold' && stack.learner === 'blend';
      if (stack.members ?? stack.best ?? stack.name ?? !isUsual) {
        const why = members.length < 2 ? 'there are not two models for it' : 'it needs folds';
        this.#recorder.warn(`There is no ${nameOfStack(stack)}, as ${why}.`);
      }
      return null;
    }
    try {
      return await fitStack(this.#fits, stack, members);
    } catch (error) {
      this.#warnOfFailure('The models could not be stacked.', error);
      return null;
    }
  }

  #warnOfFailure(what: string, cause: unknown): void {
    const { error } = failedVerdict(cause);
    this.#trials.firstError ??= error;
    this.#recorder.warn(`${what} ${error}`);
  }
}
