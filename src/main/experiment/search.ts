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
import { SavedWork, type EarlierResults } from './saved-work.ts';
import { selectInputs } from './selection.ts';
import { fitStack, type FittedStack, type Winner } from './stacks.ts';
import { Trials } from './trials.ts';
import {
  failedVerdict,
  predictionBytes,
  toTrial,
  type Candidate,
  type Verdict,
} from './validation.ts';
import { finish, Winners, type Finalist } from './winners.ts';

/** Chooses the inputs if asked, scores every setting, fits each search's best, and stacks those. */
export async function runSearch(
  job: Job,
  run: PreparedRun,
  recorder: RunRecorder,
  saved = new SavedWork(),
): Promise<void> {
  const { selection, stack } = run.experiment;
  const chosen = selection ? await selectInputs(job, run, recorder, saved.selection) : run;
  const unfitted = [...stack.entries()].filter(([index]) => !saved.hasStack(index));
  const wanted = unfitted.map(([, each]) => each);
  const winners = new Winners(chosen, recorder, wanted, saved);
  const search = new Searches(new Fits(job, chosen), recorder, winners, saved);
  await search.stack(unfitted, await search.findWinners());
}

/** The searches of an experiment, less what an earlier sitting has finished. */
export class Searches {
  readonly #fits: Fits;
  readonly #recorder: Pick<RunRecorder, 'addTrials' | 'warn'>;
  readonly #trials: Trials;
  readonly #winners: Winners;
  readonly #saved: SavedWork;

  constructor(
    fits: Fits,
    recorder: Pick<RunRecorder, 'addTrials' | 'warn'>,
    winners: Winners,
    saved: SavedWork,
  ) {
    this.#fits = fits;
    this.#recorder = recorder;
    this.#trials = new Trials(fits, recorder, saved);
    this.#winners = winners;
    this.#saved = saved;
  }

  /** One for each name that has a model, in the order of the searches. */
  async findWinners(): Promise<Winner[]> {
    const { run, groundwork, folds } = this.#fits;
    const { learners } = run.experiment;
    void groundwork.describeInputs(run.fittings.final);
    for (const { steps = [] } of learners) await groundwork.fitSteps(steps);
    const places = [...learners.keys()];
    const rivals = [
      ...Map.groupBy(places, (at) => (folds.length > 0 ? nameOf(learners[at]) : at)).values(),
    ];
    const open = rivals.filter((indexes) => !this.#saved.modelOf(indexes)).flat();
    // They take their turns in the experiment's order, whatever their names.
    const bests = learners.map((search, index) =>
      folds.length > 0 && open.includes(index) ? this.#trials.run(search, index) : null,
    );
    const outcomes = rivals.map((indexes) => {
      const recorded = this.#saved.modelOf(indexes);
      if (recorded) return this.#recall(recorded);
      if (folds.length === 0) return this.#fitOnly(indexes[0]);
      return this.#fitBest(
        indexes,
        indexes.map((index) => bests[index]!),
      );
    });
    const winners = (await Promise.all(outcomes)).filter((winner) => winner !== null);
    this.#trials.warnOfBudget();
    if (winners.length === 0) {
      throw new InputError(`No model could be fitted. ${this.#trials.firstError}`);
    }
    return winners;
  }

  /** They are recorded in order, so that which of two gets a name does not depend on their speed. */
  async stack(placed: [number, Stack][], winners: Winner[]): Promise<void> {
    const fitted = await Promise.all(placed.map(([, stack]) => this.#fitStack(stack, winners)));
    for (const [at, [index, stack]] of placed.entries())
      if (fitted[at]) await this.#winners.addStack(index, stack, fitted[at]);
  }

  /** A model of an earlier sitting, with its predictions if a stack is still to be made of it. */
  async #recall(recorded: EarlierResults['models'][number]): Promise<Winner> {
    const { id, search: index, params, train, validation, inputs } = recorded;
    const { run, folds } = this.#fits;
    const search = run.experiment.learners.at(index)!;
    const [name, approach] = [nameOf(search), approachOf(search)];
    const refit = async (): Promise<Float64Array[]> => {
      if (folds.length === 0)
        return [(await this.#fits.fitModel(approach, params, [])).predictions];
      const best = await this.#trials.revive(search, index, params);
      const { model, outOfFold } = await finish(this.#fits, search, best);
      return [model.predictions, ...outOfFold];
    };
    const count = folds.length > 0 ? 1 + run.experiment.split.repeats : 1;
    const lengths = new Array<number>(count).fill(predictionBytes(run) / 8);
    const [final, ...outOfFold] = this.#winners.isWanted(name)
      ? (this.#saved.recall(`model ${index}`, params, lengths) ?? (await refit()))
      : [new Float64Array(0)];
    const scores = { train, validation };
    const winner = {
      id,
      name,
      search: index,
      approach,
      params,
      ...scores,
      inputs,
      final,
      outOfFold,
    };
    this.#winners.admit(winner);
    return winner;
  }

  /** Without folds, a search has one setting, whose only fit is its trial and its model. */
  async #fitOnly(index: number): Promise<Winner | null> {
    const { job, run } = this.#fits;
    const search = run.experiment.learners[index];
    const [setting] = settingsOf(search, 0);
    const owner = { search: index, learner: approachOf(search).learner };
    const record = (verdict: Verdict): void => {
      if (this.#saved.trial(index, setting)) return;
      this.#recorder.addTrials([toTrial(owner, setting, verdict, job.seconds)]);
    };
    const model = await this.#fits
      .fitModel(approachOf(search), setting, [])
      .catch((error: unknown) => {
        const verdict = failedVerdict(error);
        this.#trials.firstError ??= verdict.error;
        record(verdict);
      });
    if (!model) return null;
    const { train, test, details, seconds } = model;
    record({ error: null, train, validation: null, test, details, seconds });
    return this.#winners.add(index, search, { params: setting, model, outOfFold: [] });
  }

  /** Of searches that compete under one name. */
  async #fitBest(indexes: number[], started: Promise<Candidate | null>[]): Promise<Winner | null> {
    const { run, folds } = this.#fits;
    const { learners } = run.experiment;
    const approach = approachOf(learners[indexes[0]]);
    const { final } = this.#fits.fittingsOf(approach);
    const settings = indexes.flatMap((index) => settingsOf(learners[index], folds.length));
    const work = approach.isBagged
      ? 0
      : this.#fits.traits(approach, settings.slice(-1), final).work;
    this.#trials.expect(work);
    // Where the winner's bins are known in advance, they are kept for it.
    const isKnown = new Set(settings.map(binsKeyOf)).size === 1;
    const kept = isKnown ? this.#fits.lease(approach, settings[0], final) : null;

    const bests = (await Promise.all(started)).filter((best) => best !== null);
    const found = rank(bests, metricOf(run.experiment)).at(0);
    this.#trials.expect(-work);
    let finalist: Finalist;
    try {
      if (!found) return null;
      const search = learners[found.search];
      const best =
        found.byFold.length > 0
          ? found
          : await this.#trials.revive(search, found.search, found.params);
      finalist = await finish(this.#fits, search, best);
    } catch (error) {
      this.#warnOfFailure(
        `${describeLearner(approach.learner).label}: the final fit failed.`,
        error,
      );
      return null;
    } finally {
      kept?.release();
    }
    return this.#winners.add(found.search, learners[found.search], finalist);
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
