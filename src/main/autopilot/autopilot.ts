import type { Logbook } from '../../shared/autopilot.ts';
import { Cancelled, InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { OUT_OF_TIME, type Setting } from '../../shared/learners/description.ts';
import { rank } from '../../shared/results.ts';
import { nameOf, resolveSearch, settingsOf, type Search } from '../../shared/search.ts';
import { resolveStep } from '../../shared/steps/registry.ts';
import { counted } from '../../shared/wording.ts';
import { approachOf, Fits } from '../experiment/fits.ts';
import type { PreparedRun } from '../experiment/prepare.ts';
import type { NewTrial, RunJournal } from '../experiment/recorder.ts';
import type { SavedWork } from '../experiment/saved-work.ts';
import { fitStack } from '../experiment/stacks.ts';
import { Trials } from '../experiment/trials.ts';
import { failedVerdict, Validation, withoutFits } from '../experiment/validation.ts';
import { finish } from '../experiment/winners.ts';
import { resumedAt, type Job } from '../scheduler/job.ts';
import { Clock } from './clock.ts';
import { ensemblesOf } from './ensembles.ts';
import { Flight } from './flight.ts';
import { baseline, portfolioFor, type Design, type Table } from './portfolio.ts';
import { boostingSearchFor, neighboursOf, networkSearchFor, tunedFrom } from './refinements.ts';
import { Sizer, type Sized } from './sizing.ts';

export interface Mission {
  /** Its budget runs from the start of the job. */
  logbook: Logbook;
  /** Tells it to end with the models that it has. */
  finishing: AbortSignal;
  saved: SavedWork;
}

/** Of the budget, for the first real model. */
const QUICK = { share: 0.04, mostSeconds: 2.5 };
/** Of the budget. Work that is nearly done may run so far past its time, and the ensembles so far. */
const GRACE = { model: 0.05, ensembles: 0.08 };
/** A Bayesian search needs the time of so many boosted models. */
const SEARCH_MODELS = 6;
/** A model that takes so many times its allowance is given up. */
const MOST_OVERRUN = 2.5;

/** Fits a baseline and a portfolio, searches with the time that is left, and combines the models. */
export async function runAutopilot(
  job: Job,
  run: PreparedRun,
  journal: RunJournal,
  mission: Mission,
): Promise<void> {
  const { logbook, saved } = mission;
  const flight = new Flight(run, journal, logbook, saved);
  let fits = new Fits(job, run);
  if (saved.seconds > 0) {
    await flight.recall(fits, saved);
    flight.note(`Resumed after ${saved.seconds.toFixed(0)} seconds.`);
    fits = new Fits(resumedAt(job, saved.seconds), run, fits.groundwork);
  }
  fits.job.expectEnd?.(logbook.budget);
  await new Autopilot(fits, flight, mission).fly();
}

class Autopilot {
  readonly #fits: Fits;
  readonly #clock: Clock;
  readonly #sizer: Sizer;
  readonly #flight: Flight;
  readonly #finishing: AbortSignal;
  readonly #saved: SavedWork;
  /** The boosted models so far, and the seconds that each took. */
  readonly #boosted = new Map<string, { design: Design; seconds: number }>();

  constructor(fits: Fits, flight: Flight, { logbook, finishing, saved }: Mission) {
    this.#fits = fits;
    this.#flight = flight;
    this.#finishing = finishing;
    this.#saved = saved;
    this.#clock = new Clock(fits.job, logbook.budget, finishing);
    this.#sizer = new Sizer(fits, this.#clock);
  }

  async fly(): Promise<void> {
    const { job, run } = this.#fits;
    const clock = this.#clock;
    const [setting] = settingsOf(baseline, 1);
    const bins = this.#fits.lease(approachOf(baseline), setting, run.fittings.final)!;
    try {
      const search = this.#sizer.isBagged('tree') ? { ...baseline, bag: true } : baseline;
      const [table] = await Promise.all([
        this.#measure(),
        this.#flight.has(search.name) ||
          this.#fit(this.#fits, { search }, 'the same answer for every row'),
      ]);
      const designs = portfolioFor(table);
      await this.#fitQuickly(designs[0]);
      // A model's folds keep only so many threads busy.
      const { length: folds } = this.#fits.folds;
      const abreast = folds > 1 ? Math.max(1, Math.floor(job.threads / folds)) : 1;
      const waiting = designs.values();
      const takeTurns = async (): Promise<void> => {
        for (const design of waiting) await this.#try(design, job.threads / abreast);
      };
      await Promise.all(Array.from({ length: abreast }, takeTurns));
      await this.#spendTheRest(table);
    } finally {
      bins.release();
    }
    if (this.#finishing.aborted)
      this.#flight.note(`Stopped after ${clock.now.toFixed(0)} seconds.`);
    await this.#combine();
  }

  async #measure(): Promise<Table> {
    const { frame, fittings, rows } = this.#fits.run;
    const traits = await this.#fits.job.add({
      task: 'measureTraits',
      input: { frame, fitting: fittings.final },
      label: 'Measuring the inputs',
      family: 'data',
      work: 5e7,
    });
    return { ...traits, rows: rows.train, classes: frame.goal.classes?.length ?? 0 };
  }

  /** Only the user can stop it, so that even the least budget gives more than the baseline. */
  async #fitQuickly(main: Design): Promise<void> {
    const { threads } = this.#fits.job;
    const seconds = Math.min(QUICK.mostSeconds, this.#clock.budget * QUICK.share);
    const params = { ...main.params, numLeaves: Math.min(31, Number(main.params.numLeaves)) };
    const design = { ...main, name: 'gbt-quick', params };
    if (this.#flight.has(design.name)) return;
    await this.#guarded(design.name, Infinity, (fits) =>
      this.#fitTimed(
        fits,
        this.#sizer.quick(design, { seconds, threads }),
        'a first look',
        threads,
      ),
    );
  }

  async #try(given: Design, threads: number): Promise<void> {
    const clock = this.#clock;
    const design = { ...given, steps: given.steps?.map(resolveStep) };
    const earlier = this.#flight.models.find(({ name }) => name === design.name);
    if (earlier && design.learner === 'gbt') {
      const seconds = (this.#saved.trialsOf(earlier.search).at(0)?.seconds ?? 0) / threads;
      this.#boosted.set(design.name, { design, seconds });
    }
    if (this.#flight.has(design.name)) return;
    const startedAt = clock.now;
    const seconds = clock.left * design.share;
    const unprepared = { ...design, steps: [] };
    if (clock.left === 0 || !this.#sizer.size(unprepared, { seconds, threads }, 1)) {
      if (!this.#finishing.aborted) this.#flight.note(`There was no time for ${design.name}.`);
      return;
    }
    const limit = Math.min(seconds * MOST_OVERRUN, clock.left + clock.budget * GRACE.model);
    await this.#guarded(design.name, limit, async (fits) => {
      await fits.groundwork.fitSteps(design.steps ?? [], fits.job);
      const path = await this.#sizer.pilot(fits, design, { seconds, threads });
      const allowance = { seconds: seconds - (clock.now - startedAt), threads };
      const sized = this.#sizer.size(design, allowance, path);
      if (!sized) return this.#flight.note(`There was no time for ${design.name}.`);
      await this.#fitTimed(fits, sized, design.about, threads);
      if (design.learner !== 'gbt') return;
      this.#boosted.set(design.name, { design, seconds: clock.now - startedAt });
    });
  }

  /**
   * A Bayesian search pays only if there is time for many trials, and its best setting is then
   * boosted slowly. With less time, a few neighbours of the best boosted model add more to the blend.
   */
  async #spendTheRest(table: Table): Promise<void> {
    const clock = this.#clock;
    const { threads } = this.#fits.job;
    const best = this.#flight.ranked.map(({ name }) => this.#boosted.get(name)).find(Boolean);
    if (!best) return;
    const { design, seconds } = best;
    if (clock.left > SEARCH_MODELS * seconds) {
      const search = boostingSearchFor(table, design);
      const found = await this.#search(search, 0.65 * clock.left);
      if (found) await this.#try(tunedFrom(design, search, found), threads);
      if (clock.left > seconds) await this.#search(networkSearchFor(table), 0.95 * clock.left);
      return;
    }
    for (const neighbour of neighboursOf(design, table)) {
      if (clock.left < clock.budget * GRACE.ensembles) return;
      await this.#try({ ...neighbour, share: clock.left > 2 * seconds ? 0.5 : 0.95 }, threads);
    }
  }

  /** Gives the best setting of a Bayesian search that runs for so many seconds. */
  async #search(given: Search, seconds: number): Promise<Setting | null> {
    const flight = this.#flight;
    if (flight.has(given.name))
      return flight.models.find(({ name }) => name === given.name)?.params ?? null;
    const bag = this.#sizer.isBagged(given.learner);
    const search = resolveSearch({ ...given, ...(bag && { bag }) }, this.#fits.folds.length);
    const index = flight.nextIndex;
    let trials = 0;
    const recorder = {
      addTrials(added: NewTrial[]) {
        trials += added.length;
        flight.addTrials(index, { ...search, trials }, added);
      },
      warn: (warning: string) => flight.note(warning),
    };
    // Without a bag, the final fit is still to come.
    const best = await this.#clock.within(seconds * (bag ? 1 : 0.8), (enough) =>
      new Trials(this.#fits, recorder, this.#saved, enough).run(search, index),
    );
    if (!best) return null;
    const about = `the best of ${counted(trials, 'setting')} in a Bayesian search`;
    try {
      await flight.addModel(index, await finish(this.#fits, search, best), about);
    } catch (error) {
      flight.note(`${nameOf(search)} failed. ${failedVerdict(error).error}`);
    }
    return best.params;
  }

  /** Gives up work that outlasts its seconds, and goes on after work that fails. */
  #guarded(name: string, seconds: number, work: (fits: Fits) => Promise<void>): Promise<void> {
    return this.#clock.within(seconds, async (signal) => {
      try {
        await work(this.#fits.until(signal));
      } catch (error) {
        if (error instanceof InputError) this.#flight.note(`${name} failed. ${error.message}`);
        else if (!(error instanceof Cancelled && signal.aborted)) throw error;
        else if (!this.#finishing.aborted)
          this.#flight.note(`Gave up ${name}, as it took too long.`);
      }
    });
  }

  async #fitTimed(fits: Fits, sized: Sized, about: string, threads: number): Promise<void> {
    const clock = this.#clock;
    const startedAt = clock.now;
    const search = await this.#fit(fits, sized, about);
    const work = Math.max(...settingsOf(search, 1).map((each) => this.#sizer.workOf(search, each)));
    clock.observe(search.learner, work, (clock.now - startedAt) * threads);
    const names = this.#flight.models.map(({ name }) => name);
    const ensembles = ensemblesOf(fits.run, names).map((each) => each.work / 1e9);
    const sharing = Math.min(fits.job.threads, ensembles.length);
    clock.reserve = ensembles.reduce((sum, seconds) => sum + seconds, 0) / sharing;
  }

  /** Nothing is recorded unless the model is finished. Gives the search as it was carried out. */
  async #fit(fits: Fits, { search: given, mostSeconds }: Sized, about: string): Promise<Search> {
    const planned = resolveSearch(given, fits.folds.length);
    const settings = settingsOf(planned, fits.folds.length);
    const group = { ...approachOf(planned), search: 0, settings, mostSeconds };
    const all = await new Validation(fits, group).run();
    const reached = all.filter(({ error }) => error !== OUT_OF_TIME);
    const maxIter = reached.map(({ params }) => params.maxIter);
    const search =
      reached.length < all.length ? { ...planned, grid: { ...planned.grid, maxIter } } : planned;

    const sound = reached.filter(({ error }) => error === null);
    const [best] = rank(sound, metricOf(fits.run.experiment));
    if (!best) throw new InputError(reached[0].error!);
    const finalist = await finish(fits, search, best);
    const index = this.#flight.nextIndex;
    this.#flight.addTrials(index, search, reached.map(withoutFits));
    await this.#flight.addModel(index, finalist, about);
    return search;
  }

  async #combine(): Promise<void> {
    const { run } = this.#fits;
    const flight = this.#flight;
    const names = flight.ranked.map(({ name }) => name).filter((name) => name !== baseline.name);
    if (names.length < 2) return;
    const { budget, now } = this.#clock;
    const late = AbortSignal.timeout(
      Math.ceil(Math.min(2 ** 31 - 1, 1000 * Math.max(0.2, budget * (1 + GRACE.ensembles) - now))),
    );
    const fits = this.#fits.until(late);
    const started = ensemblesOf(run, names).map(({ stack, about }) => {
      const members = flight.models.filter(({ name }) => stack.members!.includes(name));
      const fitted = fitStack(fits, stack, members);
      fitted.catch(() => undefined);
      return { stack, about, fitted };
    });
    for (const { stack, about, fitted } of started) {
      try {
        await flight.addStack(stack, await fitted, about);
      } catch (error) {
        if (error instanceof InputError) flight.note(`${stack.name} failed. ${error.message}`);
        else if (error instanceof Cancelled && late.aborted)
          flight.note(`There was no time for the ${stack.name}.`);
        else throw error;
      }
    }
  }
}
