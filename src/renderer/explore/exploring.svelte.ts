import type { Failure } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { Answer, AnswerTo, ExploredTable } from '../../shared/explore.ts';
import type { TableStage, ViewName } from '../../shared/explore.ts';
import { bridge } from '../bridge/bridge.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { settle, viewFor, type Choices, type Settled } from './choices.ts';
import { classTargetOf, type ClassTarget } from './classes.ts';

const visits = new WeakMap<Draft, Exploring>();

/**
 * What is being explored, and the newest answer. The core caches answers and stops an older request
 * when a newer one comes, so each is sent at once.
 */
export class Exploring {
  readonly #draft: Draft;
  #requests = 0;
  #loaded = $state.raw<{ key: string; table: ExploredTable } | null>(null);
  #answer = $state.raw<Answer | null>(null);
  #choices = $state.raw<Choices>({});
  /** The experiment's target when another was picked here. A new one takes over again. */
  #overriddenTarget = '';

  view = $state<ViewName>('target');
  wantedStage = $state<TableStage>('prepared');
  isLoading = $state(false);
  failure = $state.raw<Failure | null>(null);

  private constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** It outlives a visit to another screen. */
  static of(draft: Draft): Exploring {
    if (!visits.has(draft)) visits.set(draft, new Exploring(draft));
    return visits.get(draft)!;
  }

  get hasRecipe(): boolean {
    return this.#draft.experiment.recipe.length > 0;
  }

  get stage(): TableStage {
    return this.hasRecipe ? this.wantedStage : 'raw';
  }

  get table(): ExploredTable | null {
    if (this.stage === 'raw') return this.#draft.dataset ?? null;
    return this.#loaded?.key === this.#tableKey ? this.#loaded.table : null;
  }

  get choices(): Settled {
    const { target } = this.#draft.experiment;
    const own = target === this.#overriddenTarget ? this.#choices.target : undefined;
    return settle({ ...this.#choices, target: own }, this.table?.columns ?? [], target);
  }

  /** Null unless the target is one of classes. */
  get classes(): ClassTarget | null {
    const { target } = this.choices;
    const column = this.table?.columns.find(({ name }) => name === target);
    return column ? classTargetOf(column, this.#draft.experiment) : null;
  }

  /** Changes whenever something else must be asked. */
  get key(): string {
    const { ignore, categorical } = this.#draft.experiment;
    const view = this.table ? viewFor(this.view, this.choices, this.classes) : 'table';
    return JSON.stringify([this.#tableKey, ignore, categorical, view]);
  }

  get #tableKey(): string {
    const { dataset, experiment } = this.#draft;
    return JSON.stringify([dataset?.id, this.stage === 'prepared' && experiment.recipe]);
  }

  /** The last answer stays on show while the next of its kind is computed. */
  answerTo<Name extends ViewName>(view: Name): AnswerTo<Name> | null {
    return this.#answer?.view === view ? (this.#answer as AnswerTo<Name>) : null;
  }

  choose(change: Choices): void {
    if ('target' in change) this.#overriddenTarget = this.#draft.experiment.target;
    // A chart that was picked for one pair may not suit the next.
    const isNewPair = 'x' in change || 'y' in change || 'target' in change;
    const { x, y } = this.choices;
    this.#choices = {
      ...this.#choices,
      ...(isNewPair && { chart: undefined, by: undefined }),
      ...(('chart' in change || 'by' in change) && { x, y }),
      ...change,
    };
  }

  openPair(x: string, y: string): void {
    this.choose({ x, y });
    this.view = 'pair';
  }

  async load(): Promise<void> {
    const request = ++this.#requests;
    const key = this.#tableKey;
    const view = this.table && viewFor(this.view, this.choices, this.classes);
    const experiment = $state.snapshot<unknown>(this.#draft.experiment) as Experiment;
    // Numbers that are classes are counted one by one, and never put in bins.
    const categorical = experiment.categorical.concat(this.classes?.column.name ?? []);
    const source = { experiment: { ...experiment, categorical }, stage: this.stage };
    this.failure = null;
    if (this.table && !view) {
      this.#answer = null;
      return this.stop();
    }

    this.isLoading = true;
    const outcome = await (view
      ? bridge.request('explore.view', { ...source, view })
      : bridge.request('explore.table', source));
    if (request !== this.#requests) return;
    this.isLoading = false;
    if (!outcome.ok) [this.failure, this.#answer] = [outcome.failure, null];
    else if ('view' in outcome.value) this.#answer = outcome.value;
    else this.#loaded = { key, table: outcome.value };
  }

  async stop(): Promise<void> {
    this.#requests++;
    if (!this.isLoading) return;
    this.isLoading = false;
    await bridge.request('explore.stop', {});
  }
}
