import type { Failure } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Remedy } from '../../shared/leaks/finding.ts';
import { editFor } from '../../shared/leaks/remedy.ts';
import type { Run } from '../../shared/results.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Project } from '../state/project.svelte.ts';

/** Whether the experiment already does what the remedy asks, or some of it. */
function hasRemedy({ ignore, recipe, split }: Experiment, remedy: Remedy): boolean {
  switch (remedy.action) {
    case 'ignore':
      return remedy.columns.some((name) => ignore.includes(name));
    case 'dropDuplicates':
      return recipe.some(
        ({ step, off, columns = [] }) =>
          step === 'dropDuplicates' &&
          !off &&
          JSON.stringify(columns) === JSON.stringify(remedy.columns),
      );
    case 'split':
      return split.by === remedy.by && split.column === remedy.column;
  }
}

/** Applies the remedies of a run's findings to the draft, and trains on that. */
export class Mending {
  readonly #project: Project;
  readonly #run: () => Run;

  failure = $state.raw<Failure | null>(null);
  /** The id of the newest run when Train again was pressed. Null unless that is under way. */
  #startedAfter = $state<number | null>(null);

  readonly #isSameSubject = $derived.by(() => {
    const { dataset, experiment } = this.#project.draft;
    const run = this.#run();
    return dataset?.id === run.dataset && experiment.target === run.experiment.target;
  });

  readonly isStarting = $derived(this.#startedAfter !== null);
  readonly hasStarted = $derived.by(
    () => (this.#project.view.runs.at(-1)?.id ?? 0) > (this.#startedAfter ?? Infinity),
  );

  /** The run's experiment, on its dataset under the name that it has now. */
  readonly experiment: Experiment = $derived.by(() => {
    const { dataset, experiment } = this.#run();
    const { name } = this.#project.view.datasets.find(({ id }) => id === dataset) ?? {};
    const main = { dataset: name ?? experiment.data.main.dataset };
    return { ...experiment, data: { ...experiment.data, main } };
  });

  constructor(project: Project, run: () => Run) {
    this.#project = project;
    this.#run = run;
  }

  isApplied(remedy: Remedy | null): boolean {
    return !!remedy && this.#isSameSubject && hasRemedy(this.#project.draft.experiment, remedy);
  }

  /** A draft that has moved on to another table or target first goes back to the run's. */
  apply(remedy: Remedy): void {
    const { draft } = this.#project;
    if (!this.#isSameSubject) {
      const { data, recipe, target, task, targetTransform, ignore, categorical, split } =
        this.experiment;
      draft.update({ data, recipe, target, task, targetTransform, ignore, categorical, split });
    }
    draft.update(editFor(draft.sound, remedy));
  }

  async trainAgain(): Promise<void> {
    const { core, draft, view } = this.#project;
    this.failure = null;
    this.#startedAfter = view.runs.at(-1)?.id ?? 0;
    await draft.surveying.load();
    this.failure = failureOf(await core.ask('experiment.run', { experiment: draft.experiment }));
    this.#startedAfter = null;
  }
}
