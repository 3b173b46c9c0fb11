import type { Trial } from '../../shared/results.ts';
import { formatCount } from '../../shared/wording.ts';
import { rankingPart } from '../components/run-wording.ts';
import type { TableRows } from '../saving/table-cells.ts';
import { entrantOf } from './entrants.ts';
import type { Subject } from './search-view.svelte.ts';
import { sweepsOf } from './sweeps.ts';
import {
  isFalling,
  parameterColumns,
  parameterNames,
  placesOf,
  resultColumns,
  sortTrials,
} from './trial-columns.ts';
import type { Sorting, TrialColumn } from './trial-columns.ts';

/** Only a page is ever drawn, so ten thousand trials cost the window no more than fifty. */
export const PAGE_ROWS = 50;

/** A run's trials, filtered, sorted and paged. */
export class TrialList {
  readonly #subject: () => Subject;
  #sorting = $state.raw<Sorting>();
  #page = $state(0);
  #filter = $state.raw({ search: '', onlyFailed: false });

  showsTest = $state(false);

  readonly sweeps = $derived.by(() => sweepsOf(this.#subject().run, this.#subject().metric));

  /** The one search on show, if there is only one. Each of its parameters then has a column. */
  readonly only = $derived(
    this.sweeps.length === 1
      ? this.sweeps[0]
      : this.sweeps.find(({ entrant }) => entrant.label === this.#filter.search),
  );

  readonly #listed = $derived.by(() => {
    const { run } = this.#subject();
    const { only } = this;
    return run.trials.filter((trial) => !only || entrantOf(run, trial) === only.entrant);
  });

  readonly failed = $derived(this.#listed.filter(({ error }) => error !== null));

  readonly number: TrialColumn = $derived.by(() => {
    const places = placesOf(this.#subject().run.trials);
    return {
      key: 'number',
      label: 'No.',
      help: 'The order in which the trials finished.',
      fallsFirst: true,
      valueOf: ({ id }) => places.get(id),
      textOf: ({ id }) => formatCount(places.get(id) ?? 0),
    };
  });

  readonly search: TrialColumn = $derived.by(() => {
    const { run } = this.#subject();
    const textOf = (trial: Trial): string => entrantOf(run, trial).label;
    return { key: 'search', label: 'Search', help: 'What was tried.', valueOf: textOf, textOf };
  });

  readonly parameters = $derived(parameterColumns(this.only?.dimensions ?? []));

  readonly results = $derived.by(() =>
    resultColumns(this.#listed, this.#subject().metric, {
      showsTest: this.showsTest,
      isMixed: !this.only,
    }),
  );

  /** Unless a column on show is chosen: the newest first during the run, and then the best. */
  readonly #order = $derived.by(() => {
    const { run, isLive } = this.#subject();
    const columns = [this.number, this.search, ...this.parameters, ...this.results];
    const chosen = columns.find(({ key }) => key === this.#sorting?.key);
    if (chosen) return { column: chosen, isReversed: this.#sorting!.isReversed };
    const usual = isLive ? 'number' : rankingPart(run);
    return { column: columns.find(({ key }) => key === usual)!, isReversed: false };
  });

  readonly sorted = $derived.by(() => {
    const { column, isReversed } = this.#order;
    return sortTrials(this.onlyFailed ? this.failed : this.#listed, column, isReversed);
  });

  readonly pages = $derived(Math.max(1, Math.ceil(this.sorted.length / PAGE_ROWS)));

  readonly rows = $derived.by(() =>
    this.sorted.slice(this.page * PAGE_ROWS, (this.page + 1) * PAGE_ROWS),
  );

  constructor(subject: () => Subject) {
    this.#subject = subject;
  }

  get page(): number {
    return Math.max(0, Math.min(this.#page, this.pages - 1));
  }

  set page(page: number) {
    this.#page = page;
  }

  get onlyFailed(): boolean {
    return this.#filter.onlyFailed && this.failed.length > 0;
  }

  filter(change: { search?: string; onlyFailed?: boolean }): void {
    this.#filter = { ...this.#filter, ...change };
    this.#page = 0;
  }

  /** All the pages, with a column for every parameter that any of the trials has. */
  table(): TableRows {
    const { sorted, number, search, results } = this;
    const names = parameterNames(sorted);
    return [
      [number.label, search.label, ...names, ...results.map(({ label }) => label), 'Error'],
      ...sorted.map((trial) => [
        number.valueOf(trial),
        search.valueOf(trial),
        ...names.map((name) => trial.params[name]),
        ...results.map((column) => column.valueOf(trial)),
        trial.error,
      ]),
    ];
  }

  directionOf({ key }: TrialColumn): 'ascending' | 'descending' | undefined {
    const { column, isReversed } = this.#order;
    if (column.key !== key) return undefined;
    return isFalling(column, isReversed) ? 'descending' : 'ascending';
  }

  sortBy({ key }: TrialColumn): void {
    const { column, isReversed } = this.#order;
    this.#sorting = { key, isReversed: column.key === key && !isReversed };
    this.#page = 0;
  }
}
