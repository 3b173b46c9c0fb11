import { onDestroy, untrack } from 'svelte';
import type { Failure } from '../../shared/errors.ts';
import type { ExplainResponses } from '../../shared/explain/requests.ts';
import type { RequestInput, Responses } from '../../shared/requests.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Explaining } from './explaining.svelte.ts';

/**
 * A request that follows its input for as long as the component that made it lives. The last answer
 * stays while the next is awaited.
 */
export class Question<Name extends keyof ExplainResponses> {
  answer = $state.raw<Responses[Name] | null>(null);
  failure = $state.raw<Failure | null>(null);
  isLoading = $state(true);
  readonly #explaining: Explaining;
  readonly #name: Name;
  readonly #inputOf: () => RequestInput<Name> | null;
  readonly #turns = new NewestOnly();
  #isAsking = false;
  #isGone = false;

  /** Nothing is asked while the input is null. */
  constructor(explaining: Explaining, name: Name, inputOf: () => RequestInput<Name> | null) {
    this.#explaining = explaining;
    this.#name = name;
    this.#inputOf = inputOf;
    const key = $derived(JSON.stringify(inputOf()));
    $effect(() => {
      void key;
      untrack(() => this.ask());
    });
    onDestroy(() => {
      this.#isGone = true;
      if (this.#isAsking) explaining.stop();
    });
  }

  ask(): void {
    const input = this.#inputOf();
    this.isLoading = input !== null;
    if (input === null) return;
    void this.#turns.run(async () => {
      if (this.#isGone) return;
      this.#isAsking = true;
      const outcome = await this.#explaining.ask(this.#name, input);
      this.#isAsking = false;
      if (this.#turns.hasWaiting) return;
      this.answer = outcome.ok ? outcome.value : null;
      this.failure = outcome.ok ? null : outcome.failure;
      this.isLoading = false;
    });
  }
}
