import type { Failure, Outcome } from '../../shared/errors.ts';
import type { ModelSummary, Run } from '../../shared/results.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import type { Listed } from './entries.ts';

export type ModelDialog =
  ({ kind: 'edit' | 'export' | 'delete' } & Listed) | { kind: 'deleteRun'; run: Run };

/** Hears that a name is now another, or that its model has gone. */
export type NameListener = (from: string, to: string | undefined) => void;

/** Renames, annotates, stars and deletes. */
export class ModelActions {
  readonly #core: Core;
  readonly #onName: NameListener;

  dialog = $state.raw<ModelDialog | null>(null);
  failure = $state.raw<Failure | null>(null);
  isBusy = $state(false);

  constructor(core: Core, onName: NameListener) {
    this.#core = core;
    this.#onName = onName;
  }

  show(dialog: ModelDialog | null): void {
    this.dialog = dialog;
    this.failure = null;
  }

  async toggleStar({ id, isStarred }: ModelSummary): Promise<void> {
    await this.#await(this.#core.ask('model.edit', { model: id, isStarred: !isStarred }));
  }

  async edit(model: ModelSummary, name: string, note: string): Promise<void> {
    const isDone = await this.#await(this.#core.ask('model.edit', { model: model.id, name, note }));
    if (isDone && name.trim() !== model.name) this.#onName(model.name, name.trim());
  }

  async delete({ id, name }: ModelSummary): Promise<void> {
    const isDone = await this.#await(this.#core.ask('model.delete', { model: id }));
    if (isDone) this.#onName(name, undefined);
  }

  async deleteRun({ id, models }: Run): Promise<void> {
    const isDone = await this.#await(this.#core.ask('run.delete', { run: id }));
    if (isDone) for (const { name } of models) this.#onName(name, undefined);
  }

  async #await(request: Promise<Outcome<unknown>>): Promise<boolean> {
    this.isBusy = true;
    const outcome = await request;
    this.isBusy = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.dialog = null;
    return outcome.ok;
  }
}
