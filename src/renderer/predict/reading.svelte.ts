import type { Failure } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Preview } from '../../shared/receipt.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';

/** The options for the files to predict while they are edited, with the first rows that they give. */
export class Reading {
  readonly #core: Core;
  readonly #paths: string[];
  readonly #previews = new NewestOnly();

  options = $state.raw<ImportOptions>({});
  /** The latest that succeeded. It is out of date while there is a `failure`. */
  preview = $state.raw<Preview | null>(null);
  failure = $state.raw<Failure | null>(null);

  constructor(core: Core, paths: string[], options: ImportOptions) {
    this.#core = core;
    this.#paths = paths;
    this.edit(options);
  }

  edit(options: ImportOptions): void {
    this.options = options;
    void this.#previews.run(async () => {
      const outcome = await this.#core.ask('files.preview', { paths: this.#paths, options });
      if (this.#previews.hasWaiting) return;
      if (outcome.ok) this.preview = outcome.value;
      this.failure = failureOf(outcome);
    });
  }
}
