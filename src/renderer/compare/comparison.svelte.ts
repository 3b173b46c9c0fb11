import type { Board } from '../../shared/compare/board.ts';
import { rivalsOf, targetsOf, taskOfRun } from '../../shared/compare/scope.ts';
import type { Failure } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { taskMetrics, type MetricName } from '../../shared/metrics.ts';
import { rank, type Run } from '../../shared/results.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';
import { enter, enterAll, MOST_CHOSEN, type Entry, type Listed } from './entries.ts';
import { ModelActions, type NameListener } from './model-actions.svelte.ts';

export const TAB_LABELS = {
  leaderboard: 'Leaderboard',
  sideBySide: 'Side by side',
  slices: 'Slices',
  why: 'Why',
  search: 'Search',
};

export type Tab = keyof typeof TAB_LABELS;

const CHOSEN_AT_FIRST = 3;

/** What Compare is looking at. Each choice falls back on the newest or the best. */
export class Comparison {
  readonly #project: Project;
  readonly #requests = new NewestOnly();
  #target = $state<string>();
  #runId = $state<number>();
  /** Null until the user chooses. */
  #ticked = $state.raw<Entry[] | null>(null);
  #answer = $state.raw<{ scope: string; board: Board } | null>(null);
  #asked = '';

  readonly actions: ModelActions;
  tab = $state<Tab>('leaderboard');
  chosenMetric = $state<MetricName>();
  failure = $state.raw<Failure | null>(null);

  readonly targets: string[] = $derived.by(() => targetsOf(this.#project.view.runs));

  readonly target: string | undefined = $derived(
    this.targets.find((name) => name === this.#target) ?? this.targets.at(0),
  );

  /** Of the target, newest first. */
  readonly runs: Run[] = $derived.by(() =>
    this.#project.view.runs.filter((run) => run.experiment.target === this.target).reverse(),
  );

  /** The run that the leaderboard is narrowed to, if it is. */
  readonly onlyRun: Run | undefined = $derived(this.runs.find(({ id }) => id === this.#runId));

  /** The run whose warnings, search and report are shown. */
  readonly run: Run | undefined = $derived(this.onlyRun ?? this.runs.at(0));

  readonly metrics: readonly MetricName[] = $derived(
    taskMetrics[this.run ? taskOfRun(this.run) : 'regression'],
  );

  readonly metric = $derived(
    this.metrics.find((name) => name === this.chosenMetric) ?? metricOf(this.run?.experiment ?? {}),
  );

  /** The models that may be chosen: the newest run's first, and each run's best first. */
  readonly listed: Listed[] = $derived.by(() => {
    const { run: lead, onlyRun, metric } = this;
    if (!lead) return [];
    const runs = onlyRun ? [onlyRun] : rivalsOf(lead, this.#project.view.runs);
    return runs.flatMap((run) => rank(run.models, metric).map((model) => ({ run, model })));
  });

  readonly #scope = $derived(JSON.stringify([this.target, this.onlyRun?.id, this.metric]));

  /** Null until it has come. While models are added or edited, the last one stands in. */
  readonly board: Board | null = $derived(
    this.#answer?.scope === this.#scope ? this.#answer.board : null,
  );

  /** The chosen models, of which there is one at least if any is listed. */
  readonly entries: Entry[] = $derived.by(() => {
    const kept = (this.#ticked ?? []).flatMap(({ model, look }) => {
      const found = this.find(model.id);
      return found ? [{ ...found, look: { ...look, label: found.model.name } }] : [];
    });
    if (kept.length > 0) return kept;
    const leaders = (this.board?.cohorts.at(0)?.standings ?? []).flatMap(
      ({ model }) => this.find(model) ?? [],
    );
    const ofOneRun = this.listed.filter(({ run }) => run === this.listed[0].run);
    return enterAll((leaders.length > 0 ? leaders : ofOneRun).slice(0, CHOSEN_AT_FIRST));
  });

  constructor(project: Project, onName: NameListener) {
    this.actions = new ModelActions(project.core, onName);
    this.#project = project;
  }

  find(id: number): Listed | undefined {
    return this.listed.find(({ model }) => model.id === id);
  }

  entryOf(id: number): Entry | undefined {
    return this.entries.find(({ model }) => model.id === id);
  }

  /** The last one cannot be taken away, and no more can be added to a full hand. */
  canToggle(id: number): boolean {
    return this.entryOf(id) ? this.entries.length > 1 : this.entries.length < MOST_CHOSEN;
  }

  /** The others keep their colours. */
  toggle(id: number): void {
    const { entries } = this;
    const listed = this.find(id);
    if (!listed || !this.canToggle(id)) return;
    this.#ticked = this.entryOf(id)
      ? entries.filter(({ model }) => model.id !== id)
      : [...entries, enter(listed, entries)];
  }

  showTarget(target: string | undefined): void {
    this.#target = target;
    this.#runId = undefined;
    this.#ticked = null;
    this.chosenMetric = undefined;
  }

  /** Without one, all the runs of the target. */
  showRun(id: number | undefined): void {
    this.#runId = id;
  }

  /** For a run that has just ended. Whoever is at work on this screen keeps their tab. */
  showLatest(): void {
    this.showTarget(undefined);
    if (this.#project.screen !== 'compare') this.tab = 'leaderboard';
  }

  /** Asks for the leaderboard if what it shows has changed. An effect can track what it reads. */
  refresh(): void {
    const { target, metric, listed } = this;
    const input = { target, metric, run: this.onlyRun?.id };
    const scope = this.#scope;
    const models = listed.map(({ run, model: { id, name, note, isStarred, threshold } }) => [
      [id, name, note, isStarred, threshold],
      [run.status, run.findings.length],
    ]);
    const asked = JSON.stringify([scope, models]);
    if (listed.length === 0 || asked === this.#asked) return;
    this.#asked = asked;
    void this.#requests.run(async () => {
      const outcome = await this.#project.core.ask('compare.board', input);
      this.failure = failureOf(outcome);
      if (outcome.ok) this.#answer = { scope, board: outcome.value };
      else if (this.#asked === asked) this.#asked = '';
    });
  }
}
