import { USUAL_BUDGET } from '../../shared/autopilot.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { foldsOf, hasOwnFolds } from './order.ts';

type Validation = NonNullable<Experiment['autopilot']>['validation'];

/** Switches the draft between Autopilot and the user's own searches. */
export class Approach {
  readonly #draft: Draft;
  /** An experiment has one `budget` for both, so each one's waits here while the other is in use. */
  readonly #budgets: Partial<Record<'autopilot' | 'manual', number>> = {};

  readonly isAutopilot = $derived.by(() => this.#draft.experiment.autopilot !== undefined);
  /** Autopilot's seconds. */
  readonly budget = $derived.by(() => this.#draft.experiment.budget ?? USUAL_BUDGET);

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  switch(isAutopilot: boolean): void {
    if (isAutopilot === this.isAutopilot) return;
    const { experiment, sound } = this.#draft;
    const budget = this.#budgets[isAutopilot ? 'autopilot' : 'manual'];
    this.#budgets[isAutopilot ? 'manual' : 'autopilot'] = experiment.budget;
    this.#draft.update({ budget, autopilot: undefined });
    if (isAutopilot) this.validateBy(hasOwnFolds(sound.split) ? 'given' : 'auto');
  }

  /** Fields that go out of sight give up their slips. */
  validateBy(validation: Validation): void {
    const { experiment, sound } = this.#draft;
    const split = { ...experiment.split, ...foldsOf(sound.split) };
    this.#draft.update({ autopilot: { validation }, ...(validation === 'auto' && { split }) });
  }
}
