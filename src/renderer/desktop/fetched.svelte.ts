import type { Failure, Outcome } from '../../shared/errors.ts';
import { failureOf } from '../state/core.svelte.ts';

type Ask<Value> = () => Promise<Outcome<Value>>;

/** The answer that a dialog asks for as it opens. It stays on show while it is asked for again. */
export class Fetched<Value> {
  readonly #ask: Ask<Value>;
  #latest: Promise<unknown> | undefined;
  value = $state.raw<Value>();
  failure = $state.raw<Failure | null>(null);
  isWaiting = $state(false);

  constructor(ask: Ask<Value>) {
    this.#ask = ask;
    void this.load();
  }

  async load(ask: Ask<Value> = this.#ask): Promise<void> {
    this.isWaiting = true;
    const answer = (this.#latest = ask());
    const outcome = await answer;
    if (answer !== this.#latest) return;
    this.isWaiting = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.value = outcome.value;
  }
}
