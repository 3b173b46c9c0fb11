import type { Failure } from '../../shared/errors.ts';
import type { RequestInput, RequestName, Responses } from '../../shared/requests.ts';
import type { Entry } from '../compare/entries.ts';
import type { Core } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';

/** The answer to a request about some models. The last one stays on show until the next has come. */
export class Asking<Name extends RequestName> {
  readonly #name: Name;
  readonly #requests = new NewestOnly();
  #asked = '';
  #send = (): void => undefined;

  answer = $state.raw<Responses[Name] | null>(null);
  failure = $state.raw<Failure | null>(null);
  isBusy = $state(true);

  constructor(name: Name) {
    this.#name = name;
  }

  /** Asks only if the request is new, or a model has been edited in a way that shows. */
  ask(core: Core, entries: readonly Entry[], input: RequestInput<Name>): void {
    const edits = entries.map(({ run, model }) => [run.startedAt, model.name, model.threshold]);
    const asked = JSON.stringify([input, edits]);
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.#send = () => {
      this.isBusy = true;
      this.failure = null;
      void this.#requests.run(async () => {
        const outcome = await core.ask(this.#name, input);
        if (this.#requests.hasWaiting) return;
        this.answer = outcome.ok ? outcome.value : null;
        this.failure = outcome.ok ? null : outcome.failure;
        this.isBusy = false;
      });
    };
    this.#send();
  }

  askAgain(): void {
    this.#send();
  }
}
