import { SvelteMap } from 'svelte/reactivity';
import type { Failure } from '../../shared/errors.ts';
import type { RowPrediction, WhatIfField, WhatIfForm } from '../../shared/predict/results.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';

type Choices = () => { model: string | undefined; interval: number | undefined };

/** One row, predicted as it is typed. What was typed outlives a change of model. */
export class WhatIf {
  readonly #core: Core;
  readonly #choices: Choices;
  readonly #forms = new NewestOnly();
  readonly #answers = new NewestOnly();
  readonly #typed = new SvelteMap<string, string>();

  form = $state.raw<WhatIfForm | null>(null);
  answer = $state.raw<RowPrediction | null>(null);
  /** Of the typical row, once it has been asked for. */
  typical = $state.raw<RowPrediction | null>(null);
  failure = $state.raw<Failure | null>(null);

  readonly isChanged = $derived.by(
    () => this.form?.fields.some((field) => this.textOf(field) !== field.typical) ?? false,
  );

  constructor(core: Core, choices: Choices) {
    this.#core = core;
    this.#choices = choices;
  }

  textOf({ name, typical }: WhatIfField): string {
    return this.#typed.get(name) ?? typical;
  }

  edit(name: string, text: string): void {
    this.#typed.set(name, text);
    void this.predict();
  }

  reset(): void {
    this.#typed.clear();
    void this.predict();
  }

  open(): Promise<void> {
    return this.#forms.run(async () => {
      const { model } = this.#choices();
      const form = await this.#core.ask('prediction.form', { model });
      const typical = await this.#core.ask('prediction.row', { model, values: [] });
      if (this.#forms.hasWaiting) return;
      this.failure = failureOf(form);
      this.form = form.ok ? form.value : null;
      this.typical = typical.ok ? typical.value : null;
      if (this.answer?.model !== this.form?.model) this.answer = null;
      await this.predict();
    });
  }

  predict(): Promise<void> {
    return this.#answers.run(async () => {
      const { form } = this;
      if (!form) return;
      const values = form.fields.map((field) => ({ name: field.name, text: this.textOf(field) }));
      const { interval } = this.#choices();
      const outcome = await this.#core.ask('prediction.row', {
        model: form.model,
        values,
        interval,
      });
      if (form !== this.form) return;
      this.failure = failureOf(outcome);
      this.answer = outcome.ok ? outcome.value : null;
    });
  }
}
