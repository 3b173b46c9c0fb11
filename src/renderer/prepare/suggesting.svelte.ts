import { SvelteSet } from 'svelte/reactivity';
import type { Failure } from '../../shared/errors.ts';
import type { Suggestion } from '../../shared/suggestions.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Previewing } from './previewing.svelte.ts';
import type { Recipe } from './recipe.svelte.ts';

/** The steps that the prepared table seems to need. */
export class Suggesting {
  readonly #draft: Draft;
  readonly #recipe: Recipe;
  readonly #previewing: Previewing;
  readonly #requests = new NewestOnly();
  readonly #dismissed = new SvelteSet<string>();
  #loaded = $state.raw<{ key: string; suggestions: Suggestion[] } | null>(null);
  failure = $state.raw<Failure | null>(null);

  /** Advice on an earlier recipe stays on show, so that the list is calm, but cannot be taken. */
  readonly isStale = $derived.by(() => this.#loaded?.key !== this.#previewing.draftKey);

  readonly #all = $derived(this.#loaded?.suggestions ?? []);
  readonly offers = $derived(this.#all.filter(({ key }) => !this.#dismissed.has(key)));
  readonly dismissedCount = $derived(this.#all.length - this.offers.length);

  constructor(draft: Draft, recipe: Recipe, previewing: Previewing) {
    this.#draft = draft;
    this.#recipe = recipe;
    this.#previewing = previewing;
  }

  load(): void {
    void this.#requests.run(async () => {
      if (!this.isStale) return;
      const key = this.#previewing.draftKey;
      const { core, sound } = this.#draft;
      const outcome = await core.ask('recipe.suggest', { experiment: sound });
      const failure = failureOf(outcome);
      // What is wrong with the recipe is said at its step.
      this.failure = failure?.kind === 'internal' ? failure : null;
      this.#loaded = { key, suggestions: outcome.ok ? outcome.value : [] };
    });
  }

  take({ steps, change = {} }: Suggestion): void {
    this.#recipe.append(steps, change);
  }

  dismiss({ key }: Suggestion): void {
    this.#dismissed.add(key);
  }

  restore(): void {
    this.#dismissed.clear();
  }
}
