import type { ExperimentInput } from '../../shared/experiment.ts';
import type { TargetSurvey } from '../../shared/target-survey.ts';
import type { Core } from './core.svelte.ts';
import { NewestOnly } from './newest-only.ts';

export interface SurveyOrder {
  experiment: Pick<ExperimentInput, 'data' | 'recipe' | 'target'>;
  /** The ids of the main dataset and of all that a join may read. */
  datasets: number[];
}

/** Keeps what is known of the draft's target. */
export class Surveying {
  readonly #core: Core;
  readonly #order: () => SurveyOrder | null;
  readonly #requests = new NewestOnly();
  #answer = $state.raw<{ key: string; subject: string; survey: TargetSurvey } | null>(null);

  /** Changes whenever the target's values may. */
  readonly key = $derived.by(() => JSON.stringify(this.#order()));
  readonly #subject = $derived.by(() => {
    const order = this.#order();
    return JSON.stringify([order?.datasets[0], order?.experiment.target]);
  });

  /** After a change of the recipe, the last survey of the same column stands until the next. */
  readonly survey = $derived(this.#answer?.subject === this.#subject ? this.#answer.survey : null);

  constructor(core: Core, order: () => SurveyOrder | null) {
    this.#core = core;
    this.#order = order;
  }

  /** A failure is the recipe's, which reports it in Prepare and again in a run. */
  load(): Promise<void> {
    return this.#requests.run(async () => {
      const [order, key, subject] = [this.#order(), this.key, this.#subject];
      if (!order || this.#answer?.key === key) return;
      const outcome = await this.#core.ask('target.survey', { experiment: order.experiment });
      this.#answer = outcome.ok ? { key, subject, survey: outcome.value } : null;
    });
  }
}
