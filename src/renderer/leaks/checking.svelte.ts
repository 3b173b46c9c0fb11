import type { Experiment } from '../../shared/experiment.ts';
import type { LeakCheck } from '../../shared/leaks/requests.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';

/** All of an experiment that its findings depend on. */
export function keyOf(experiment: Experiment): string {
  const { data, recipe, target, task, targetTransform, ignore, categorical, split, seed } =
    experiment;
  const roles = [target, task, targetTransform, ignore, categorical];
  return JSON.stringify([data, recipe, roles, split, seed]);
}

/** Keeps the findings of the draft. */
export class Checking {
  readonly #draft: Draft;
  readonly #requests = new NewestOnly();
  #answer = $state.raw<{ key: string; subject: string; check: LeakCheck | null } | null>(null);

  readonly #subject = $derived.by(() =>
    JSON.stringify([this.#draft.dataset?.id, this.#draft.sound.target]),
  );
  readonly key = $derived.by(() => this.#subject + keyOf(this.#draft.sound));

  /** After an edit, the last check of the same target stands until the next. */
  readonly check = $derived(this.#answer?.subject === this.#subject ? this.#answer.check : null);
  readonly isStale = $derived(this.#answer?.key !== this.key);

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** A draft that cannot be checked cannot be trained either, and Train says why. */
  load(): Promise<void> {
    return this.#requests.run(async () => {
      const [key, subject, experiment] = [this.key, this.#subject, this.#draft.sound];
      if (this.#answer?.key === key) return;
      const outcome =
        experiment.target === '' ? null : await this.#draft.core.ask('leaks.check', { experiment });
      this.#answer = { key, subject, check: outcome?.ok ? outcome.value : null };
    });
  }
}
