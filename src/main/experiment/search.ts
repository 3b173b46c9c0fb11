import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import { compareScores, rank } from '../../shared/results.ts';
import { nameOf, settingsOf } from '../../shared/search.ts';
import { nameOfStack, SAME_ROWS_WARNING, type Stack } from '../../shared/stack.ts';
import { binsKeyOf } from '../../shared/workload.ts';
import type { FinishedModel } from '../../workers/evaluate/fitting.ts';
import type { Job } from '../scheduler/job.ts';
import { Fits, methodOf } from './fits.ts';
import type { PreparedRun } from './prepare.ts';
import type { NewModel, RunRecorder } from './recorder.ts';
import { selectInputs } from './selection.ts';
import { fitStack, type FittedStack, type Winner } from './stacks.ts';
import { Trials } from './trials.ts';
import { failedVerdict, toTrial } from './validation.ts';

/** Chooses the inputs if asked, scores every setting, fits each search's best, and stacks those. */
export async function runSearch(job: Job, run: PreparedRun, recorder: RunRecorder): Promise<void> {
  const chosen = run.experiment.selection ? await selectInputs(job, run, recorder) : run;
  await new Search(new Fits(job, chosen), recorder).run();
}

class Search {
  readonly #fits: Fits;
  readonly #recorder: RunRecorder;
  readonly #trials: Trials;
  readonly #winners: Winner[] = [];

  constructor(fits: Fits, recorder: RunRecorder) {
    this.#fits = fits;
    this.#recorder = recorder;
    this.#trials = new Trials(fits, recorder);
  }

  async run(): Promise<void> {
    const { learners, stack } = this.#fits.run.experiment;
    void this.#fits.describeInputs();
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
      if (fitted) await this.#recordStack(index, fitted);
  }

  /** Without folds, a search has one setting, whose only fit is its trial and its model. */
  async #fitOnly(index: number): Promise<Winner | null> {
    const { job, run } = this.#fits;
    const search = run.experiment.learners[index];
    const [setting] = settingsOf(search, 0);
    const owner = { search: index, learner: methodOf(search).learner };
    try {
      const model = await this.#fits.fitModel(methodOf(search), setting, []);
      const { train, test, details, seconds } = model;
      const verdict = { error: null, train, validation: null, test, details, seconds };
      this.#recorder.addTrials([toTrial(owner, setting, verdict, job.seconds)]);
      return await this.#recordWinner(index, setting, model, []);
    } catch (error) {
      const verdict = failedVerdict(error);
      this.#trials.firstError ??= verdict.error;
      this.#recorder.addTrials([toTrial(owner, setting, verdict, job.seconds)]);
      return null;
    }
  }

  #searchAll(): Promise<Winner | null>[] {
    const { learners } = this.#fits.run.experiment;
    const started = learners.map((search, index) => ({ search, best: this.#trials.run(index) }));
    return [...Map.groupBy(started, ({ search }) => nameOf(search)).values()].map(async (alike) => {
      const { run, folds } = this.#fits;
      const method = methodOf(alike[0].search);
      const settings = alike.flatMap(({ search }) => settingsOf(search, folds.length));
      const { work } = this.#fits.traits(method, settings.slice(-1), run.fittings.final);
      this.#trials.expect(work);
      // Where the winner's bins are known in advance, they are kept for it.
      const isKnown = new Set(settings.map(binsKeyOf)).size === 1;
      const kept = isKnown ? this.#fits.lease(method, settings[0], run.fittings.final) : null;

      const bests = (await Promise.all(alike.map(({ best }) => best))).filter(
        (best) => best !== null,
      );
      const best = rank(bests, metricOf(run.experiment)).at(0);
      this.#trials.expect(-work);
      try {
        if (!best) return null;
        const outOfFold = await this.#fits.joinFolds(best.byFold.splice(0));
        const model = await this.#fits.fitModel(method, best.params, outOfFold);
        return await this.#recordWinner(best.search, best.params, model, outOfFold);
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

  async #recordStack(index: number, { members, ...model }: FittedStack): Promise<void> {
    const stack = this.#fits.run.experiment.stack[index];
    await this.#record(model, {
      name: nameOfStack(stack),
      learner: 'stack',
      search: index,
      params: { ...stack.params, method: stack.method, learner: stack.learner },
      members,
    });
    if (stack.method === 'sameRows') this.#recorder.warn(SAME_ROWS_WARNING);
  }

  async #recordWinner(
    index: number,
    params: Setting,
    model: FinishedModel,
    outOfFold: Float64Array[],
  ): Promise<Winner> {
    const search = this.#fits.run.experiment.learners[index];
    const name = nameOf(search);
    const id = await this.#record(model, {
      name,
      learner: search.learner,
      search: index,
      params,
      members: [],
    });
    const { train, validation, inputs, predictions: final } = model;
    const method = methodOf(search);
    const winner = { id, name, method, params, train, validation, inputs, final, outOfFold };
    this.#winners.push(winner);
    this.#forgetUnwanted();
    return winner;
  }

  /** Predictions are large, and are kept only while some stack may still take their model. */
  #forgetUnwanted(): void {
    const { experiment } = this.#fits.run;
    const metric = metricOf(experiment);
    const isWanted = (winner: Winner, { members, best = Infinity }: Stack): boolean => {
      const named = this.#winners.filter(({ name }) => members?.includes(name) ?? true);
      const ahead = named.filter((other) => compareScores(other, winner, metric) < 0);
      return named.includes(winner) && ahead.length < best;
    };
    for (const winner of this.#winners) {
      if (experiment.stack.some((stack) => isWanted(winner, stack))) continue;
      winner.final = new Float64Array(0);
      winner.outOfFold = [];
    }
  }

  #record(
    { predictions, cautions, ...model }: FinishedModel,
    about: Pick<NewModel, 'name' | 'learner' | 'search' | 'params' | 'members'>,
  ): Promise<number> {
    for (const caution of cautions) this.#recorder.warn(`${about.name}: ${caution}`);
    return this.#recorder.addModel({ ...model, ...about });
  }

  #warnOfFailure(what: string, cause: unknown): void {
    const { error } = failedVerdict(cause);
    this.#trials.firstError ??= error;
    this.#recorder.warn(`${what} ${error}`);
  }
}
