import type { Failure } from '../../shared/errors.ts';
import { experimentSchema, type Experiment } from '../../shared/experiment.ts';
import { redirect } from '../../shared/redirect.ts';
import type { ProjectView } from '../../shared/requests.ts';
import type { ColumnShape, Dataset } from '../../shared/table.ts';
import type { TargetSurvey } from '../../shared/target-survey.ts';
import { experimentOf, withoutIdleParts } from '../autopilot/order.ts';
import { failureOf, type Core } from './core.svelte.ts';
import { noHistory, record, travel, type History } from './history.ts';
import { NewestOnly } from './newest-only.ts';
import { carryRoles, describeBreak, nameAfter, planOn, tablesOf } from './recipe-columns.ts';
import { applyToDataset, canBeTarget, roleReader, withNames, type Role } from './roles.ts';
import { retarget, suitToTask, taskOf } from './suiting.ts';
import { Surveying, type SurveyOrder } from './surveying.svelte.ts';

/** The parts of an experiment that the Prepare screen shows, and so can undo. */
const UNDOABLE = ['recipe', 'target', 'targetTransform', 'ignore', 'categorical'] as const;

/** What was chosen for the target's values, and so goes and comes back with the target. */
const OF_TARGET = ['task', 'round', 'positive', 'classWeights'] as const;

type Undoable = Pick<Experiment, (typeof UNDOABLE)[number] | (typeof OF_TARGET)[number]>;

function pick<Part extends keyof Undoable>(
  from: Undoable,
  parts: readonly Part[],
): Pick<Undoable, Part> {
  return Object.fromEntries(parts.map((part) => [part, from[part]])) as Pick<Undoable, Part>;
}

function undoableOf(experiment: Experiment): Undoable {
  return pick(experiment, [...UNDOABLE, ...OF_TARGET]);
}

/** A project made on the command line has no draft, so its last run stands in for one. */
function startingDraft(view: ProjectView): Experiment {
  if (view.draft) return view.draft;
  const run = view.runs.at(-1);
  if (!run) return experimentSchema.parse({ target: '', autopilot: {} });
  return {
    ...(experimentOf(run, view.datasets) ?? run.experiment),
    name: undefined,
    ...(run.autopilot && { autopilot: { validation: 'auto' }, budget: run.autopilot.budget }),
  };
}

/** The experiment that Data, Prepare and Train edit. Every change is saved as it is made. */
export class Draft {
  readonly core: Core;
  readonly surveying: Surveying;
  readonly #view: () => ProjectView;
  readonly #saves = new NewestOnly();
  /** What the forms hold, slips included. Null until the first edit. */
  #edited = $state.raw<Experiment | null>(null);
  /** The same, less the changes that the schema refuses. */
  #storable = $state.raw<Experiment | null>(null);
  #history = $state.raw<History<Undoable>>(noHistory);
  /** Keeps a dataset on show between its renaming and the edit that follows it. */
  #shownId: number | undefined;

  saveFailure = $state.raw<Failure | null>(null);
  /** The run that was last loaded, and the draft that it took the place of. */
  loaded = $state.raw<{ run: string; replaced: Experiment } | null>(null);

  readonly #current = $derived.by(() => this.#edited ?? startingDraft(this.#view()));
  readonly #data = $derived(this.#current.data);
  readonly #datasets = $derived.by(() => this.#view().datasets);
  readonly recipe = $derived(this.#current.recipe);

  readonly dataset: Dataset | undefined = $derived.by(() => {
    const dataset =
      this.#datasets.find(({ name }) => name === this.#data.main.dataset) ??
      this.#datasets.find(({ id }) => id === this.#shownId) ??
      this.#datasets.at(-1);
    this.#shownId = dataset?.id;
    return dataset;
  });

  /** By the names that a join may use. */
  readonly tables = $derived(tablesOf(this.#data, this.#datasets));
  readonly planned = $derived(planOn(this.dataset, this.recipe, this.tables));
  readonly brokenStep = $derived(describeBreak(this.planned));

  /** After the row steps. The target and the roles are chosen among these. */
  readonly columns: readonly ColumnShape[] = $derived(
    this.planned.at(-1)?.after ?? this.dataset?.columns ?? [],
  );

  readonly targetColumn = $derived(
    this.columns.find((column) => column.name === this.#current.target && canBeTarget(column)),
  );
  readonly survey: TargetSurvey | null = $derived.by(() => this.surveying.survey);

  readonly experiment = $derived(this.#apply(this.#current));

  /** The same without the slips in Train's forms, so that a request can always carry it. */
  readonly sound = $derived(this.#apply(this.#storable ?? this.#current));

  readonly roleOf = $derived(roleReader(this.experiment));

  /** Every column but the target. */
  readonly candidates = $derived(this.columns.filter((column) => this.roleOf(column) !== 'target'));
  readonly inputs = $derived(this.candidates.filter((column) => this.roleOf(column) !== 'ignored'));

  readonly canUndo = $derived(this.#history.past.length > 0);
  readonly canRedo = $derived(this.#history.future.length > 0);

  constructor(core: Core, view: () => ProjectView) {
    this.core = core;
    this.#view = view;
    this.surveying = new Surveying(core, () => this.#surveyOrder());
  }

  /** Edits in a row with the same `typing` are undone together. */
  update(change: Partial<Experiment>, typing: string | null = null): void {
    if (UNDOABLE.some((part) => part in change)) {
      this.#history = record(this.#history, undoableOf(this.#current), typing);
    }
    const planned = change.recipe && planOn(this.dataset, change.recipe, this.tables);
    this.#save({
      ...(planned && carryRoles(this.#current, this.planned, planned)),
      ...(change.target !== undefined && retarget(this.#current, change.target)),
      ...change,
    });
  }

  /** Takes a run's experiment in place of all that the forms hold. */
  load(experiment: Experiment, run: string): void {
    const replaced = this.loaded?.replaced ?? this.#storable ?? this.#current;
    this.#replace(experiment);
    this.loaded = { run, replaced };
  }

  unload(): void {
    if (this.loaded) this.#replace(this.loaded.replaced);
    this.loaded = null;
  }

  endTyping(): void {
    this.#history = { ...this.#history, typing: null };
  }

  /** Undoes or redoes. */
  travel(into: 'past' | 'future'): void {
    const arrival = travel(this.#history, undoableOf(this.#current), into);
    if (!arrival) return;
    this.#history = arrival.history;
    const { state } = arrival;
    this.#save(state.target === this.#current.target ? pick(state, UNDOABLE) : state);
  }

  /** Resolves when the last edit has reached the project file. */
  saved(): Promise<void> {
    return this.#saves.idle();
  }

  useDataset(id: number): void {
    const dataset = this.#datasets.find((candidate) => candidate.id === id);
    if (dataset) this.#save({ data: { ...this.#data, main: { dataset: dataset.name } } });
  }

  /** Follows a dataset that has been renamed, or removed if there is no `to`. */
  redirect(from: string, to: string | undefined): void {
    const data = this.#data;
    const follow = (state: Undoable): Undoable => ({
      ...state,
      recipe: redirect({ data, recipe: state.recipe }, from, to).recipe,
    });
    const { past, future } = this.#history;
    this.#history = { past: past.map(follow), future: future.map(follow), typing: null };
    this.#save(redirect(this.#current, from, to));
    const { split } = this.#current;
    if (split.testData === from && !Object.hasOwn(data, from)) {
      this.#save({ split: { ...split, testData: to } });
    }
    if (this.dataset) this.useDataset(this.dataset.id);
  }

  /** What becomes of one of the dataset's own columns. Undefined if the recipe drops it. */
  successorOf({ name }: ColumnShape): ColumnShape | undefined {
    const after = nameAfter(this.planned, name);
    return this.columns.find((column) => column.name === after);
  }

  setUsed(names: readonly string[], used: boolean): void {
    this.update({ ignore: withNames(this.#current.ignore, names, !used) });
  }

  setRole({ name, type }: ColumnShape, role: Role): void {
    const { target, ignore, categorical } = this.#current;
    if (role === 'target') {
      this.update({ target: name });
      return;
    }
    this.update({
      target: target === name ? '' : target,
      ignore: withNames(ignore, [name], role === 'ignored'),
      categorical: withNames(categorical, [name], role === 'category' && type !== 'text'),
    });
  }

  #replace(experiment: Experiment): void {
    const blank = Object.keys(experimentSchema.shape).map((part) => [part, undefined] as const);
    this.#history = record(this.#history, undoableOf(this.#current), null);
    this.#save({ ...Object.fromEntries(blank), ...experiment });
  }

  #apply(whole: Experiment): Experiment {
    const draft = withoutIdleParts(whole);
    if (!this.dataset) return draft;
    const table = { ...this.dataset, columns: this.columns };
    const task = taskOf(draft, this.targetColumn, this.survey);
    return suitToTask(applyToDataset(draft, table, this.#datasets), task, this.survey);
  }

  #surveyOrder(): SurveyOrder | null {
    const { dataset, targetColumn } = this;
    if (!dataset?.hasRows || !targetColumn) return null;
    const { data } = applyToDataset(this.#current, dataset, this.#datasets);
    return {
      experiment: { data, recipe: this.recipe, target: targetColumn.name },
      datasets: [dataset, ...this.tables.values()].map(({ id }) => id),
    };
  }

  #save(change: Partial<Experiment>): void {
    const before = this.#storable ?? this.#current;
    const { shape } = experimentSchema;
    const parts = (Object.keys(change) as (keyof Experiment)[])
      .filter((part) => shape[part].safeParse(change[part]).success)
      .map((part) => [part, change[part]]);
    const storable = { ...before, ...(Object.fromEntries(parts) as Partial<Experiment>) };
    this.#edited = { ...this.#current, ...change };
    this.#storable = storable;
    if (parts.length === 0) return;
    void this.#saves.run(async () => {
      this.saveFailure = failureOf(await this.core.ask('draft.save', { experiment: storable }));
    });
  }
}
