import { PROJECT_EXTENSION, type Saved } from '../../shared/bridge.ts';
import type { Failure, Outcome } from '../../shared/errors.ts';
import type { Remains } from '../../shared/project/remains.ts';
import type { SharedCopy } from '../../shared/project/requests.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';

/** Save As and Share, and the dialog that is open for either. */
export class Filing {
  readonly #project: Project;
  readonly #surveys = new NewestOnly();

  dialog = $state<'saveAs' | 'share' | null>(null);
  isBusy = $state(false);
  failure = $state.raw<Failure | null>(null);
  withoutData = $state(false);
  /** Null until the models have been read. */
  remains = $state.raw<Remains | null>(null);
  shared = $state.raw<Saved<SharedCopy> | null>(null);

  constructor(project: Project) {
    this.#project = project;
  }

  /** A browser has no dialog that tells a path, so there the user types one. */
  get asksForPath(): boolean {
    return this.#project.core.bridge.uploader !== undefined;
  }

  saveAs(): void {
    if (!this.#show('saveAs') || this.asksForPath || this.#project.core.job) return;
    void this.moveByDialog();
  }

  share(): void {
    this.#show('share');
  }

  /** It gives up a copy that is being written. */
  close(): void {
    if (this.isBusy) void this.#project.core.ask('project.stopCopying', {});
    this.dialog = null;
  }

  async moveByDialog(): Promise<void> {
    const { core, view } = this.#project;
    const name = `${view.name}.${PROJECT_EXTENSION}`;
    await this.#write(() => core.bridge.save('project.move', { replaces: true }, name));
    if (!this.failure) this.dialog = null;
  }

  async moveTo(path: string): Promise<void> {
    await this.#write(() => this.#project.core.ask('project.move', { path }));
    if (!this.failure) this.dialog = null;
  }

  findRemains(): Promise<void> {
    return this.#surveys.run(async () => {
      const outcome = await this.#project.core.ask('project.remains', {});
      this.remains = outcome.ok ? outcome.value : null;
      this.failure = failureOf(outcome) ?? this.failure;
    });
  }

  async writeCopy(): Promise<void> {
    const { core, view } = this.#project;
    const { withoutData } = this;
    const name = `${view.name}-${withoutData ? 'models' : 'shared'}.${PROJECT_EXTENSION}`;
    this.shared = await this.#write(() =>
      core.bridge.save('project.share', { withoutData, replaces: true }, name),
    );
  }

  #show(dialog: 'saveAs' | 'share'): boolean {
    if (this.isBusy) return false;
    this.dialog = dialog;
    this.failure = this.remains = this.shared = null;
    return true;
  }

  async #write<Value>(request: () => Promise<Outcome<Value>>): Promise<Value | null> {
    this.isBusy = true;
    this.failure = null;
    await this.#project.draft.saved();
    const outcome = await request();
    this.isBusy = false;
    this.failure = failureOf(outcome);
    return outcome.ok ? outcome.value : null;
  }
}
