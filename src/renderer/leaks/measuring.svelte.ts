import type { Failure } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Remedy } from '../../shared/leaks/finding.ts';
import type { Effect } from '../../shared/leaks/requests.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { keyOf } from './checking.svelte.ts';

/** One finding's score with and without its remedy. */
export class Measuring {
  readonly #core: Core;
  #answer = $state.raw<{ key: string; effect: Effect } | null>(null);

  isBusy = $state(false);
  failure = $state.raw<Failure | null>(null);

  constructor(core: Core) {
    this.#core = core;
  }

  effectOf(experiment: Experiment, remedy: Remedy): Effect | null {
    const key = keyOf(experiment) + JSON.stringify(remedy);
    return this.#answer?.key === key ? this.#answer.effect : null;
  }

  async measure(experiment: Experiment, remedy: Remedy): Promise<void> {
    const key = keyOf(experiment) + JSON.stringify(remedy);
    this.isBusy = true;
    const outcome = await this.#core.ask('leaks.measure', { experiment, remedies: [remedy] });
    this.isBusy = false;
    this.failure = failureOf(outcome);
    if (outcome.ok) this.#answer = { key, effect: outcome.value[0] };
  }
}
