import type { Failure } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { taskMetrics, type MetricName } from '../../shared/metrics.ts';
import type { ModelSummary, Points, Run } from '../../shared/results.ts';
import { failureOf } from '../state/core.svelte.ts';
import { NewestOnly } from '../state/newest-only.ts';
import type { Project } from '../state/project.svelte.ts';

/** What Compare is looking at. Each choice falls back on the newest or the best. */
export class Comparison {
  readonly #project: Project;
  readonly #requests = new NewestOnly();
  #runId = $state<number>();

  chosenMetric = $state<MetricName>();
  chosenModel = $state<number>();
  /** The points with the model that they belong to, which lags the choice while they load. */
  plotted = $state.raw<{ model: ModelSummary; points: Points } | null>(null);
  pointsFailure = $state.raw<Failure | null>(null);

  readonly run: Run | undefined = $derived.by(() => {
    const { runs } = this.#project.view;
    return runs.find(({ id }) => id === this.#runId) ?? runs.at(-1);
  });

  readonly metrics: readonly MetricName[] = $derived(
    taskMetrics[this.run?.classes ? 'classification' : 'regression'],
  );

  readonly metric = $derived(
    this.metrics.find((name) => name === this.chosenMetric) ?? metricOf(this.run?.experiment ?? {}),
  );

  readonly model: ModelSummary | undefined = $derived(
    this.run?.models.find(({ id }) => id === this.chosenModel) ?? this.run?.models.at(0),
  );

  constructor(project: Project) {
    this.#project = project;
  }

  showRun(id: number): void {
    this.#runId = id;
    this.chosenMetric = undefined;
    this.plotted = null;
  }

  plot(model: ModelSummary): void {
    void this.#requests.run(async () => {
      if (this.plotted?.model.id === model.id) return;
      const outcome = await this.#project.core.ask('model.points', { model: model.id });
      this.pointsFailure = failureOf(outcome);
      this.plotted = outcome.ok ? { model, points: outcome.value } : null;
    });
  }
}
