import type { MetricName } from '../../shared/metrics.ts';
import type { Run } from '../../shared/results.ts';
import { entrantOf } from './entrants.ts';
import { sweepsOf, viewsOf, type Dimension, type Sweep, type SweepView } from './sweeps.ts';

export interface Subject {
  run: Run;
  metric: MetricName;
  isLive: boolean;
}

/** Which search is plotted, and how. Each choice falls back on what suits the search best. */
export class SearchView {
  readonly #subject: () => Subject;
  #choices = $state.raw<{ search?: string; view?: SweepView; across?: string; up?: string }>({});

  /** Those that tried several settings, in an order that new results do not change. */
  readonly sweeps: Sweep[] = $derived.by(() =>
    this.#ranked.toSorted((a, b) => (a.entrant.label < b.entrant.label ? -1 : 1)),
  );

  /** Unless one is chosen: the search that is under way, and afterwards the best. */
  readonly sweep: Sweep | undefined = $derived.by(() => {
    const { run, isLive } = this.#subject();
    const newest = isLive ? run.trials.at(-1) : undefined;
    const label = this.#choices.search ?? (newest && entrantOf(run, newest).label);
    return this.#ranked.find(({ entrant }) => entrant.label === label) ?? this.#ranked.at(0);
  });

  readonly views = $derived(this.sweep ? viewsOf(this.sweep) : []);

  readonly view = $derived(
    this.views.find((view) => view === this.#choices.view) ?? this.views.at(-1),
  );

  /** The parameter that goes across, then the one that goes up, then the others. */
  readonly dimensions: Dimension[] = $derived.by(() => {
    const rest = this.sweep?.dimensions.toSorted((a, b) => b.values.length - a.values.length) ?? [];
    const take = (wanted?: string): Dimension[] =>
      rest.splice(
        Math.max(
          0,
          rest.findIndex(({ name }) => name === wanted),
        ),
        1,
      );
    return [...take(this.#choices.across), ...take(this.#choices.up), ...rest];
  });

  readonly #ranked = $derived.by(() => {
    const { run, metric } = this.#subject();
    return sweepsOf(run, metric).filter(
      ({ dimensions, scored }) => dimensions.length > 0 && scored.length > 0,
    );
  });

  constructor(subject: () => Subject) {
    this.#subject = subject;
  }

  showSearch(search: string): void {
    this.#choices = { search };
  }

  /** It also stops following the run from one search to the next. */
  choose(change: { view?: SweepView; across?: string; up?: string }): void {
    this.#choices = { ...this.#choices, search: this.sweep?.entrant.label, ...change };
  }
}
