import type { Failure } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { PreparedTable, StepReport } from '../../shared/preparation.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { PagedTable } from '../data/pages.svelte.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import { otherTables } from '../state/recipe-columns.ts';
import type { Choices } from './form/values.ts';
import type { Recipe } from './recipe.svelte.ts';
import type { ListedStep } from './step-list.ts';

export interface Preview extends PreparedTable, PagedTable {
  columns: PreparedTable['columns'];
  draftKey: string;
  /** The ids of the steps that its reports are of. */
  ids: number[];
  /** How many steps lead up to it. */
  depth: number;
  isSample: boolean;
  /** What reaches the last of those steps, if that follows a fitted step and so cannot be planned. */
  incoming?: ColumnShape[];
}

/** The table at the selected place, and what became of each step. */
export class Previewing {
  readonly #draft: Draft;
  readonly #recipe: Recipe;
  readonly #requests = new NewestOnly();
  #whole = $state.raw<{ key: string; table: PreparedTable } | null>(null);
  #wholeFailure = $state.raw<{ key: string; failure: Failure | null } | null>(null);
  /** The last to come. It stays on show until the next has. */
  preview = $state.raw<Preview | null>(null);
  failure = $state.raw<Failure | null>(null);

  /** Changes whenever the table after the row steps may. */
  readonly rowsKey = $derived.by(() => {
    const { dataset, tables, recipe } = this.#draft;
    const ids = [...tables].map(([name, { id }]) => [name, id]);
    return JSON.stringify([dataset?.id, ids, recipe.slice(0, this.#recipe.rowStepsEnd)]);
  });

  /** Changes with any step or role, and with the split that fitted steps learn from. */
  readonly draftKey = $derived.by(() => {
    const { recipe, target, targetTransform, ignore, categorical, split, seed } = this.#draft.sound;
    const roles = [target, targetTransform, ignore, categorical];
    return JSON.stringify([this.rowsKey, recipe, roles, split, seed]);
  });

  readonly isStale = $derived.by(
    () => this.preview?.draftKey !== this.draftKey || this.preview.depth !== this.#recipe.depth,
  );

  /** All the rows after the row steps, if those have run as they now are. */
  readonly whole = $derived(this.#whole?.key === this.rowsKey ? this.#whole.table : null);
  readonly wholeFailure = $derived(
    this.#wholeFailure?.key === this.rowsKey ? this.#wholeFailure.failure : null,
  );

  constructor(draft: Draft, recipe: Recipe) {
    this.#draft = draft;
    this.#recipe = recipe;
  }

  reportOf({ id, index, kind, step }: ListedStep): StepReport & { isSample: boolean } {
    const exact = kind === 'row' ? this.whole?.steps[index] : undefined;
    const report = exact ?? this.preview?.steps[this.preview.ids.indexOf(id)];
    const error = step.off ? null : (this.#draft.planned[index]?.error ?? report?.error ?? null);
    const ran = step.off || error !== null ? undefined : report;
    const isSample = !exact && (this.preview?.isSample ?? false);
    return { error, rows: ran?.rows ?? null, notes: ran?.notes ?? [], isSample };
  }

  choicesFor({ id, index, kind }: ListedStep): Choices {
    const { planned, inputs, roleOf, tables, experiment, dataset } = this.#draft;
    const { preview } = this;
    const incoming = preview?.ids[preview.depth - 1] === id ? preview.incoming : undefined;
    const features = incoming?.filter((column) => !['target', 'ignored'].includes(roleOf(column)));
    return {
      columns: kind === 'row' ? planned[index].before : (features ?? inputs),
      tables,
      tableNames: otherTables(experiment.data, tables, dataset),
    };
  }

  load(): void {
    void this.#requests.run(async () => {
      const { core, dataset, sound } = this.#draft;
      if (!dataset) return;
      const { draftKey } = this;
      const { depth, steps, rowStepsEnd } = this.#recipe;
      const table = await this.#ask(sound, depth);
      if (this.#requests.hasWaiting) return;
      const before = depth > rowStepsEnd + 1 ? await this.#ask(sound, depth - 1) : null;
      this.failure = table && 'message' in table ? table : null;
      if (!table || 'message' in table) return;
      this.preview = {
        ...table,
        draftKey,
        incoming: before && 'columns' in before ? before.columns : undefined,
        ids: steps.map(({ id }) => id),
        depth,
        isSample: table.sourceRows < dataset.rows,
        read: (rectangle) => core.ask('prepared.page', { token: table.token, ...rectangle }),
      };
    });
  }

  async runOnAllRows(): Promise<void> {
    const key = this.rowsKey;
    const { core, sound } = this.#draft;
    const recipe = sound.recipe.slice(0, this.#recipe.rowStepsEnd);
    const outcome = await core.ask('recipe.run', { experiment: { ...sound, recipe } });
    this.#wholeFailure = { key, failure: failureOf(outcome) };
    if (outcome.ok) this.#whole = { key, table: outcome.value };
  }

  /**
   * A step that fails on the rows themselves fails the request, which names it. It is then left
   * out, so that it is reported in its place like any other broken step.
   */
  async #ask(experiment: Experiment, steps: number): Promise<PreparedTable | Failure | null> {
    const outcome = await this.#draft.core.ask('recipe.preview', { experiment, steps });
    if (outcome.ok) return outcome.value;
    const [, number, error] = /^Step (\d+) \(.*?\): (.*)$/s.exec(outcome.failure.message) ?? [];
    const index = Number(number) - 1;
    const step = experiment.recipe[index];
    if (!step || step.off) return failureOf(outcome);
    const recipe = experiment.recipe.with(index, { ...step, off: true });
    const table = await this.#ask({ ...experiment, recipe }, steps);
    if (!table || 'message' in table) return table;
    return { ...table, steps: table.steps.with(index, { error, rows: null, notes: [] }) };
  }
}
