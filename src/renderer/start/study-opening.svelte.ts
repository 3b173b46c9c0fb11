import type { FileChoice } from '../../shared/bridge.ts';
import { attempt, type Failure, type Outcome } from '../../shared/errors.ts';
import type { RequestInput } from '../../shared/requests.ts';
import type { Study } from '../../shared/studies.ts';
import { chooseOffer, type Offer } from '../import/offers.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';

/** A study whose files are being gathered. */
export class StudyOpening {
  readonly study: Study;
  readonly #core: Core;
  readonly #uploads = new AbortController();
  #offers = $state.raw<(Offer | null)[]>([]);

  /** Null while the user's own files are wanted. */
  syntheticRows = $state<number | null>(null);
  failure = $state.raw<Failure | null>(null);
  isBusy = $state(false);

  readonly isReady = $derived(this.syntheticRows !== null || !this.#offers.includes(null));

  constructor(core: Core, study: Study) {
    this.#core = core;
    this.study = study;
    this.#offers = study.inputs.map(() => null);
  }

  namesAt(input: number): string[] | null {
    return this.#offers[input]?.names ?? null;
  }

  async choose(input: number, kind: FileChoice): Promise<void> {
    const offer = await chooseOffer(this.#core.bridge, kind);
    this.failure = failureOf(offer);
    if (offer.ok && offer.value) this.#offers = this.#offers.with(input, offer.value);
  }

  /** A drop goes to the first input that has no file, or else to the main one. */
  drop(offer: Offer): void {
    if (this.isBusy) return;
    this.failure = null;
    this.syntheticRows = null;
    this.#offers = this.#offers.with(Math.max(0, this.#offers.indexOf(null)), offer);
  }

  /** Gives whether the project is open. */
  async open(): Promise<boolean> {
    this.failure = null;
    this.isBusy = true;
    const request = await attempt(() => this.#request());
    const outcome: Outcome<unknown> = request.ok
      ? await this.#core.ask('study.open', request.value)
      : request;
    this.isBusy = false;
    this.failure = failureOf(outcome);
    return outcome.ok;
  }

  cancel(): void {
    this.#uploads.abort();
    if (this.isBusy) void this.#core.ask('job.cancel', {});
  }

  async #request(): Promise<RequestInput<'study.open'>> {
    const { name, inputs } = this.study;
    if (this.syntheticRows !== null) return { name, syntheticRows: this.syntheticRows };
    const files: RequestInput<'study.open'>['files'] = {};
    for (const [at, input] of inputs.entries()) {
      const offer = this.#offers[at]!;
      files[input.name] = { paths: await offer.paths(this.#uploads.signal), origin: offer.origin };
    }
    return { name, files };
  }
}
