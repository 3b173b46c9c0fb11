import type { SavingRequest } from '../../shared/bridge.ts';
import { attempt, unwrap, type Failure } from '../../shared/errors.ts';
import type { RequestInput } from '../../shared/requests.ts';
import { bridge } from '../bridge/bridge.ts';
import { failureOf } from '../state/core.svelte.ts';

const CONFIRMATION_MILLISECONDS = 2_000;

type Input<Name extends SavingRequest> = Omit<RequestInput<Name>, 'path'>;

/** What a button that saves a file has to show. */
export class Saving {
  #confirming: ReturnType<typeof setTimeout> | undefined;

  isBusy = $state(false);
  failure = $state.raw<Failure | null>(null);
  /** Where the file went, for a moment after it was saved. */
  place = $state<string | null>(null);

  async save<Name extends SavingRequest>(
    name: Name,
    fileName: string,
    makeInput: () => Input<Name> | Promise<Input<Name>>,
  ): Promise<void> {
    if (this.isBusy) return;
    clearTimeout(this.#confirming);
    this.isBusy = true;
    this.failure = this.place = null;
    const outcome = await attempt(async () =>
      unwrap(await bridge.save(name, await makeInput(), fileName)),
    );
    this.isBusy = false;
    this.failure = failureOf(outcome);
    this.place = outcome.ok ? (outcome.value?.place ?? null) : null;
    this.#confirming = setTimeout(() => (this.place = null), CONFIRMATION_MILLISECONDS);
  }
}
