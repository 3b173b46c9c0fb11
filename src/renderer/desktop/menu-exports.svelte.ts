import { Exporting } from '../export/exporting.svelte.ts';
import { Saving } from '../saving/saving.svelte.ts';
import type { Draft } from '../state/draft.svelte.ts';

/** The exports that the File menu starts, from whichever screen is on show. */
export class MenuExports {
  readonly table: Exporting;
  readonly report = new Saving();
  /** The one whose dialog is open. */
  model = $state<string | null>(null);

  constructor(draft: Draft) {
    this.table = new Exporting(() => draft);
  }
}
