import type { Failure } from '../../shared/errors.ts';
import type { ColumnProfile } from '../../shared/profile.ts';
import type { ColumnSummary, ColumnType, SourceState } from '../../shared/table.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';

interface Loaded {
  key: string;
  profile: ColumnProfile;
  source: SourceState;
}

/** The column whose profile is open. It goes by name, so it stays open when its type changes. */
export class Profiling {
  readonly #project: Project;
  readonly #requests = new NewestOnly();
  #loaded = $state.raw<Loaded | null>(null);
  #name = $state<string | null>(null);
  failure = $state.raw<Failure | null>(null);
  isRetyping = $state(false);

  readonly #dataset = $derived.by(() => this.#project.draft.dataset);

  readonly position: number | undefined = $derived.by(() => {
    const found = this.#dataset?.columns.findIndex(({ name }) => name === this.#name) ?? -1;
    return found < 0 ? undefined : found;
  });

  readonly column: ColumnSummary | undefined = $derived(
    this.position === undefined ? undefined : this.#dataset?.columns[this.position],
  );

  /** Changes whenever another profile is needed. */
  readonly key = $derived(`${this.#dataset?.id} ${this.#name}`);

  /** Null while it is being computed. */
  readonly details = $derived(this.#loaded?.key === this.key ? this.#loaded : null);

  constructor(project: Project) {
    this.#project = project;
  }

  toggle(name: string): void {
    this.#name = this.#name === name ? null : name;
  }

  close(): void {
    this.#name = null;
    this.#loaded = null;
  }

  load(): void {
    this.failure = null;
    void this.#requests.run(async () => {
      const { key, column } = this;
      if (!this.#dataset || !column) return;
      const { core } = this.#project;
      const dataset = this.#dataset.id;
      const [profile, source] = await Promise.all([
        core.ask('column.profile', { dataset, column: column.name }),
        core.ask('dataset.source', { dataset }),
      ]);
      if (key !== this.key) return;
      this.failure = failureOf(profile) ?? failureOf(source);
      if (!profile.ok || !source.ok) return;
      this.#loaded = { key, profile: profile.value, source: source.value };
    });
  }

  async retype(type: ColumnType): Promise<void> {
    if (!this.#dataset || !this.column) return;
    const input = { dataset: this.#dataset.id, column: this.column.name, type };
    this.isRetyping = true;
    this.failure = failureOf(await this.#project.core.ask('column.retype', input));
    this.isRetyping = false;
  }
}
