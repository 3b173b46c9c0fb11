import { attempt, type Failure, type Outcome } from '../../shared/errors.ts';
import type { Prediction } from '../../shared/results.ts';
import { fileName } from '../components/format.ts';
import type { Offer } from '../import/offers.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';
import { withNames } from '../state/roles.ts';

/** Predicts a file, and predicts it again whenever the model or the kept columns change. */
export class Predictor {
  readonly #project: Project;
  readonly #requests = new NewestOnly();
  #paths: string[] = [];

  /** Without one, the core chooses the best. */
  model = $state<string>();
  keep = $state.raw<string[]>([]);
  /** The latest answer, with how many of its columns were kept from the input. */
  result = $state.raw<{ prediction: Prediction; kept: number } | null>(null);
  failure = $state.raw<Failure | null>(null);
  savedAt = $state<string | null>(null);
  isBusy = $state(false);

  readonly runs = $derived.by(() =>
    this.#project.view.runs.filter(({ models }) => models.length > 0).toReversed(),
  );

  readonly hasModels = $derived(this.runs.length > 0);

  constructor(project: Project) {
    this.#project = project;
  }

  async drop(offer: Offer): Promise<void> {
    this.isBusy = true;
    await this.#take(await attempt(() => offer.paths()));
  }

  async choose(): Promise<void> {
    await this.#take(await this.#project.core.bridge.chooseFiles('data'));
  }

  setModel(model: string | undefined): void {
    this.model = model;
    void this.#predict();
  }

  setKept(names: string[], kept: boolean): void {
    const chosen = withNames(this.keep, names, kept);
    this.keep = this.result?.prediction.inputColumns.filter((name) => chosen.includes(name)) ?? [];
    void this.#predict();
  }

  async save(): Promise<void> {
    const stem = fileName(this.#paths[0]).replace(/\.[^.]*$/, '');
    const { bridge } = this.#project.core;
    const outcome = await bridge.save('prediction.save', {}, `${stem}-predictions.csv`);
    this.failure = failureOf(outcome);
    if (outcome.ok && outcome.value !== null) this.savedAt = outcome.value.place;
  }

  async #take(paths: Outcome<string[]>): Promise<void> {
    if (!paths.ok) {
      this.failure = failureOf(paths);
      this.isBusy = false;
    } else if (paths.value.length > 0) {
      this.#paths = paths.value;
      this.keep = [];
      await this.#predict();
    }
  }

  async #predict(): Promise<void> {
    if (this.#paths.length === 0) return;
    this.isBusy = true;
    this.failure = null;
    this.savedAt = null;
    await this.#requests.run(async () => {
      const { keep, model } = this;
      const outcome = await this.#project.core.ask('prediction.run', {
        paths: this.#paths,
        model,
        keep,
      });
      if (this.#requests.hasWaiting) return;
      this.failure = failureOf(outcome);
      // Earlier predictions must not stay on show, or be saved, as if they answered this request.
      this.result = outcome.ok ? { prediction: outcome.value, kept: keep.length } : null;
    });
    this.isBusy = false;
  }
}
