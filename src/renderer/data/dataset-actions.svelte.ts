import type { Failure, Outcome } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/table.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Project } from '../state/project.svelte.ts';

export type DatasetDialog =
  'receipt' | 'warnings' | 'rename' | 'remove' | 'chooseAgain' | 'upToDate';

/** What the Data screen does to a dataset as a whole, and the dialog that it has open for that. */
export class DatasetActions {
  readonly #project: Project;
  dialog = $state<DatasetDialog | null>(null);
  failure = $state.raw<Failure | null>(null);
  isBusy = $state(false);

  constructor(project: Project) {
    this.#project = project;
  }

  show(dialog: DatasetDialog | null): void {
    this.dialog = dialog;
    this.failure = null;
  }

  async rename({ id, name: from }: Dataset, name: string): Promise<void> {
    const { core, draft } = this.#project;
    if (await this.#do(() => core.ask('dataset.rename', { dataset: id, name }))) {
      draft.redirect(from, name.trim());
    }
  }

  async remove({ id, name }: Dataset): Promise<void> {
    const { core, draft } = this.#project;
    if (await this.#do(() => core.ask('dataset.remove', { dataset: id }))) {
      draft.redirect(name, undefined);
    }
  }

  /** Whether the dataset's own files are worth reading again. If not, a dialog says why. */
  async needsRefresh({ id, origin }: Dataset): Promise<boolean> {
    if (origin !== 'disk') {
      this.show('chooseAgain');
      return false;
    }
    const source = await this.#project.core.ask('dataset.source', { dataset: id });
    if (!source.ok || source.value !== 'unchanged') return true;
    this.show('upToDate');
    return false;
  }

  async #do(request: () => Promise<Outcome<null>>): Promise<boolean> {
    this.isBusy = true;
    // From its first edit on, the draft is the window's own, with all of its inputs and joins.
    this.#project.draft.update({});
    // A save still on its way would put the dataset's old name back in the draft.
    await this.#project.draft.saved();
    const outcome = await request();
    this.isBusy = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.dialog = null;
    return outcome.ok;
  }
}
