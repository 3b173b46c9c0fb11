import type { Failure } from '../../shared/errors.ts';
import type { Search } from '../../shared/search.ts';
import { learnerNames } from '../../shared/learners/registry.ts';
import type { Run } from '../../shared/results.ts';
import { counted } from '../../shared/wording.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Project } from '../state/project.svelte.ts';
import { planExperiment } from './plan.ts';

/** Edits the draft's searches, starts a run and follows it. */
export class Training {
  readonly #project: Project;
  #isAwaitingAnswer = $state(false);
  /** The searches of learners that are switched off, in case they are switched on again. */
  #setAside: Search[] = [];

  failure = $state.raw<Failure | null>(null);

  readonly #experiment = $derived.by(() => this.#project.draft.experiment);
  readonly plan = $derived(planExperiment(this.#experiment));
  readonly lastRun: Run | undefined = $derived.by(() => this.#project.view.runs.at(-1));
  readonly liveRun = $derived(this.lastRun?.status === 'running' ? this.lastRun : undefined);

  readonly isRunning = $derived.by(
    () => this.#isAwaitingAnswer || this.#project.core.job?.kind === 'train',
  );

  /** Why Train cannot be pressed. */
  readonly obstacle = $derived.by(() => {
    if (this.isRunning) return 'A run is under way.';
    if (this.#project.core.job) return 'Another job is running.';
    if (this.#project.draft.brokenStep) return this.#project.draft.brokenStep;
    if (this.#experiment.target === '') return 'Choose a target first.';
    if (this.#project.draft.inputs.length === 0) return 'Tick at least one input.';
    return this.plan.problem;
  });

  /** What pressing Train would do, or why it cannot be pressed. */
  readonly outlook = $derived.by(() => {
    const searches = counted(this.#experiment.learners.length, 'learner');
    const { settings, fits } = this.plan;
    return (
      this.obstacle ?? `${searches} · ${counted(settings, 'setting')} · ${counted(fits, 'fit')}`
    );
  });

  constructor(project: Project) {
    this.#project = project;
  }

  async start(): Promise<void> {
    this.failure = null;
    this.#isAwaitingAnswer = true;
    this.#project.screen = 'train';
    const outcome = await this.#project.core.ask('experiment.run', {
      experiment: this.#experiment,
    });
    this.failure = failureOf(outcome);
    this.#isAwaitingAnswer = false;
  }

  switchLearner(learner: string, isOn: boolean): void {
    const { learners } = this.#experiment;
    const isIt = (search: Search): boolean => search.learner === learner;
    if (isOn) {
      const kept = this.#setAside.filter(isIt);
      this.#setAside = this.#setAside.filter((search) => !isIt(search));
      this.#setSearches([...learners, ...(kept.length > 0 ? kept : [{ learner }])]);
    } else {
      this.#setAside.push(...learners.filter(isIt));
      this.#setSearches(learners.filter((search) => !isIt(search)));
    }
  }

  addSearch(learner: string): void {
    this.#setSearches([...this.#experiment.learners, { learner }]);
  }

  replaceSearch(index: number, search: Search): void {
    this.#setSearches(this.#experiment.learners.with(index, search));
  }

  removeSearch(index: number): void {
    this.#setSearches(this.#experiment.learners.toSpliced(index, 1));
  }

  /** In the registry's order, so that the order of the clicks does not change the experiment. */
  #setSearches(searches: Search[]): void {
    const place = (search: Search): number => (learnerNames as string[]).indexOf(search.learner);
    this.#project.draft.update({ learners: searches.toSorted((a, b) => place(a) - place(b)) });
  }
}
