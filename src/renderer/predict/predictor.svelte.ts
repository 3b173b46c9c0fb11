import { attempt, type Failure, type Outcome } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { PredictionFormat } from '../../shared/predict/results.ts';
import type { Prediction } from '../../shared/results.ts';
import { fileName } from '../components/format.ts';
import type { Offer } from '../import/offers.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';
import { withNames } from '../state/roles.ts';
import { WhatIf } from './what-if.svelte.ts';

/** Predicts a file, and predicts it again whenever a choice changes. */
export class Predictor {
  readonly #project: Project;
  readonly #requests = new NewestOnly();
  /** The file was predicted before a choice that was made in the other tab. */
  #isStale = false;
  readonly whatIf: WhatIf;

  tab = $state<'file' | 'row'>('file');
  view = $state<'rows' | 'score' | 'drift'>('rows');
  paths = $state.raw<string[]>([]);
  /** Without one, the core chooses the best. */
  model = $state<string>();
  /** Without one, the usual level. */
  interval = $state<number>();
  keep = $state.raw<string[]>([]);
  options = $state.raw<ImportOptions>({});
  format = $state<PredictionFormat>('csv');
  /** The latest answer, with how many of its columns were kept from the input. */
  result = $state.raw<{ prediction: Prediction; kept: number } | null>(null);
  failure = $state.raw<Failure | null>(null);
  saved = $state.raw<{ place: string; warnings: string[] } | null>(null);
  isBusy = $state(false);

  readonly runs = $derived.by(() =>
    this.#project.view.runs.filter(({ models }) => models.length > 0).toReversed(),
  );

  readonly hasModels = $derived(this.runs.length > 0);

  /** The best model is always one that predicts the same as the latest run's. */
  readonly predictsNumbers = $derived.by(() => {
    const own = this.runs.find(({ models }) => models.some(({ name }) => name === this.model));
    return (own ?? this.runs.at(0))?.classes === null;
  });

  constructor(project: Project) {
    this.#project = project;
    this.whatIf = new WhatIf(project.core, () => this.#choices());
  }

  async drop(offer: Offer): Promise<void> {
    this.tab = 'file';
    this.isBusy = true;
    await this.#take(await attempt(() => offer.paths()));
  }

  async choose(kind: 'data' | 'folder'): Promise<void> {
    await this.#take(await this.#project.core.bridge.chooseFiles(kind));
  }

  show(tab: Predictor['tab']): void {
    this.tab = tab;
    if (tab === 'file' && this.#isStale) void this.#predict();
  }

  setModel(model: string | undefined): void {
    this.model = model;
    this.#choicesChanged();
  }

  setInterval(level: number): void {
    this.interval = level;
    this.#choicesChanged();
    if (this.tab === 'row') void this.whatIf.predict();
  }

  setKept(names: string[], kept: boolean): void {
    const chosen = withNames(this.keep, names, kept);
    this.keep = this.result?.prediction.inputColumns.filter((name) => chosen.includes(name)) ?? [];
    void this.#predict();
  }

  /** Other options may give other columns, of which `names` are those now known. */
  setOptions(options: ImportOptions, names: string[]): void {
    this.options = options;
    this.keep = this.keep.filter((name) => names.includes(name));
    void this.#predict();
  }

  async save(): Promise<void> {
    const stem = fileName(this.paths[0]).replace(/\.[^.]*$/, '');
    const { bridge } = this.#project.core;
    this.saved = null;
    const outcome = await bridge.save('prediction.save', {}, `${stem}-predictions.${this.format}`);
    this.failure = failureOf(outcome);
    if (outcome.ok && outcome.value) {
      this.saved = { place: outcome.value.place, warnings: outcome.value.answer.warnings };
    }
  }

  #choices(): { model: string | undefined; interval: number | undefined } {
    return { model: this.model, interval: this.predictsNumbers ? this.interval : undefined };
  }

  #choicesChanged(): void {
    if (this.tab === 'file') void this.#predict();
    else this.#isStale = true;
  }

  async #take(paths: Outcome<string[]>): Promise<void> {
    if (!paths.ok) {
      this.failure = failureOf(paths);
      this.isBusy = false;
    } else if (paths.value.length > 0) {
      this.paths = paths.value;
      this.keep = [];
      this.options = {};
      this.view = 'rows';
      await this.#predict();
    }
  }

  async #predict(): Promise<void> {
    this.#isStale = false;
    if (this.paths.length === 0) return;
    this.isBusy = true;
    this.failure = null;
    this.saved = null;
    await this.#requests.run(async () => {
      const { paths, keep, options } = this;
      const input = { paths, keep, options, ...this.#choices() };
      const outcome = await this.#project.core.ask('prediction.run', input);
      if (this.#requests.hasWaiting) return;
      this.failure = failureOf(outcome);
      // Earlier predictions must not stay on show, or be saved, as if they answered this request.
      this.result = outcome.ok ? { prediction: outcome.value, kept: keep.length } : null;
    });
    this.isBusy = false;
  }
}
