import type { Failure } from '../../shared/errors.ts';
import { experimentSchema, type Experiment } from '../../shared/experiment.ts';
import type { ProjectView } from '../../shared/requests.ts';
import type { ColumnSummary, Dataset } from '../../shared/table.ts';
import { failureOf, type Core } from './core.svelte.ts';
import { NewestOnly } from './newest-only.ts';
import { applyToDataset, roleReader, withNames, type Role } from './roles.ts';

/** A project made on the command line has no draft, so its last run stands in for one. */
function startingDraft(view: ProjectView): Experiment {
  if (view.draft) return view.draft;
  const run = view.runs.at(-1);
  if (!run) return experimentSchema.parse({ target: '' });
  // A dataset that has been refreshed since has another id, and one that was renamed another name.
  const { name } = view.datasets.find(({ id }) => id === run.dataset) ?? {};
  const dataset = name ?? run.experiment.data.main.dataset;
  return { ...run.experiment, name: undefined, data: { main: { dataset } } };
}

/** The experiment that Data, Prepare and Train edit. Every change is saved as it is made. */
export class Draft {
  readonly #core: Core;
  readonly #view: () => ProjectView;
  readonly #saves = new NewestOnly();
  /** What the forms hold, slips included. Null until the first edit. */
  #edited = $state.raw<Experiment | null>(null);
  /** The same, less the changes that the schema refuses. */
  #storable: Experiment | null = null;
  /** Keeps a dataset on show between its renaming and the edit that follows it. */
  #shownId: number | undefined;

  saveFailure = $state.raw<Failure | null>(null);

  readonly #current = $derived.by(() => this.#edited ?? startingDraft(this.#view()));

  readonly dataset: Dataset | undefined = $derived.by(() => {
    const { datasets } = this.#view();
    const dataset =
      datasets.find(({ name }) => name === this.#current.data.main.dataset) ??
      datasets.find(({ id }) => id === this.#shownId) ??
      datasets.at(-1);
    this.#shownId = dataset?.id;
    return dataset;
  });

  readonly experiment = $derived(
    this.dataset ? applyToDataset(this.#current, this.dataset) : this.#current,
  );

  readonly roleOf = $derived(roleReader(this.experiment));

  /** Every column but the target. */
  readonly candidates = $derived(
    this.dataset?.columns.filter((column) => this.roleOf(column) !== 'target') ?? [],
  );

  readonly inputs = $derived(this.candidates.filter((column) => this.roleOf(column) !== 'ignored'));

  constructor(core: Core, view: () => ProjectView) {
    this.#core = core;
    this.#view = view;
  }

  update(change: Partial<Experiment>): void {
    const storable = { ...(this.#storable ?? startingDraft(this.#view())), ...change };
    this.#edited = { ...this.#current, ...change };
    if (!experimentSchema.safeParse(storable).success) return;
    this.#storable = storable;
    void this.#saves.run(async () => {
      this.saveFailure = failureOf(await this.#core.ask('draft.save', { experiment: storable }));
    });
  }

  /** Resolves when the last edit has reached the project file. */
  saved(): Promise<void> {
    return this.#saves.idle();
  }

  useDataset(id: number): void {
    const dataset = this.#view().datasets.find((candidate) => candidate.id === id);
    if (dataset) this.update({ data: { main: { dataset: dataset.name } } });
  }

  setUsed(names: readonly string[], used: boolean): void {
    this.update({ ignore: withNames(this.#current.ignore, names, !used) });
  }

  setRole({ name, type }: ColumnSummary, role: Role): void {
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
}
