import type { Logbook } from '../../shared/autopilot.ts';
import { metricOf, type Experiment } from '../../shared/experiment.ts';
import { metrics } from '../../shared/metrics.ts';
import { rank } from '../../shared/results.ts';
import type { Search } from '../../shared/search.ts';
import { nameOfStack, type Stack } from '../../shared/stack.ts';
import type { Fits } from '../experiment/fits.ts';
import type { PreparedRun } from '../experiment/prepare.ts';
import type { NewTrial, RunJournal } from '../experiment/recorder.ts';
import type { SavedWork } from '../experiment/saved-work.ts';
import { Searches } from '../experiment/search.ts';
import type { FittedStack, Winner } from '../experiment/stacks.ts';
import { Winners, type Finalist } from '../experiment/winners.ts';

/** Writes down what Autopilot has finished, as an experiment that would do just that again. */
export class Flight {
  /** In the order of the experiment's searches. */
  readonly models: Winner[] = [];
  readonly #journal: RunJournal;
  readonly #winners: Winners;
  readonly #recorder: Pick<RunJournal, 'addTrials' | 'addModel' | 'warn'>;
  readonly #budget: number;
  #experiment: Experiment;
  #decisions: string[];

  constructor(run: PreparedRun, journal: RunJournal, logbook: Logbook, saved: SavedWork) {
    const { learners } = run.experiment;
    this.#journal = journal;
    this.#budget = logbook.budget;
    this.#decisions = logbook.decisions;
    this.#experiment = { ...run.experiment, learners: saved.seconds > 0 ? learners : [] };
    // A caution about a setting that the user did not choose is no warning about the run.
    this.#recorder = {
      addTrials: journal.addTrials.bind(journal),
      addModel: journal.addModel.bind(journal),
      warn: (caution: string) => this.note(caution),
    };
    this.#winners = new Winners(run, this.#recorder, [{}], saved);
  }

  /** Takes up the models of an earlier sitting, and finishes any that it had begun to record. */
  async recall(fits: Fits, saved: SavedWork): Promise<void> {
    const search = new Searches(fits, this.#recorder, this.#winners, saved);
    this.models.push(...(await search.findWinners()));
  }

  has(name: string | undefined): boolean {
    return this.#experiment.learners.some((search) => search.name === name);
  }

  get nextIndex(): number {
    return this.#experiment.learners.length;
  }

  /** Best first. */
  get ranked(): Winner[] {
    return rank(this.models, metricOf(this.#experiment));
  }

  note(...decisions: string[]): void {
    this.#decisions = [...this.#decisions, ...decisions];
    if (this.nextIndex > 0) this.#save();
  }

  /** Puts a search in its place, or changes the one that is there, and adds its trials. */
  addTrials(index: number, search: Search, trials: NewTrial[]): void {
    const learners = this.#experiment.learners.toSpliced(index, 1, search);
    this.#experiment = { ...this.#experiment, learners };
    this.#save();
    this.#journal.addTrials(trials.map((trial) => ({ ...trial, search: index })));
  }

  async addModel(index: number, finalist: Finalist, about: string): Promise<void> {
    const winner = await this.#winners.add(index, this.#experiment.learners[index], finalist);
    this.models.push(winner);
    this.models.sort((a, b) => a.search - b.search);
    this.note(`${winner.name}: ${about}. ${this.#describe(winner)}`);
  }

  async addStack(stack: Stack, fitted: FittedStack, about: string): Promise<void> {
    const index = this.#experiment.stack.length;
    this.#experiment = { ...this.#experiment, stack: [...this.#experiment.stack, stack] };
    this.note(`${nameOfStack(stack)}: ${about}. ${this.#describe(fitted)}`);
    await this.#winners.addStack(index, stack, fitted);
  }

  #describe({ validation }: Pick<Winner, 'validation'>): string {
    const metric = metricOf(this.#experiment);
    const score = validation?.[metric];
    const value = score === undefined ? 'none' : Number(score.toPrecision(5));
    return `${metrics[metric].label} in validation: ${value}.`;
  }

  #save(): void {
    this.#journal.revise(this.#experiment, { budget: this.#budget, decisions: this.#decisions });
  }
}
