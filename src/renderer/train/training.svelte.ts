import type { Failure } from '../../shared/errors.ts';
import type { Run } from '../../shared/results.ts';
import { countFolds } from '../../shared/split.ts';
import { counted } from '../../shared/wording.ts';
import { Approach } from '../autopilot/approach.svelte.ts';
import { withoutIdleFolds } from '../autopilot/order.ts';
import { formatBudget } from '../autopilot/wording.ts';
import { failureOf } from '../state/core.svelte.ts';
import type { Project } from '../state/project.svelte.ts';
import { otherTables, planOn, tablesOf } from '../state/recipe-columns.ts';
import { estimateRun, formatRoughly, isTight, measurePaces, type Estimate } from './estimate.ts';
import { planExperiment } from './plan.ts';
import { findDataProblems, joinProblems, type Problems } from './problems.ts';
import { Searches } from './searches.svelte.ts';

const READ_ONLY = 'The project is read-only. Save it elsewhere first.';

/** Tells what the draft would do, starts a run and follows it. */
export class Training {
  readonly #project: Project;
  #isAwaitingAnswer = $state(false);
  /** Autopilot's seconds in the run that this page has asked for, until that run says them. */
  #askedBudget = $state<number | null>(null);
  #stoppedRun = $state<number | null>(null);

  readonly approach: Approach;
  readonly searches: Searches;
  failure = $state.raw<Failure | null>(null);

  readonly #experiment = $derived.by(() => withoutIdleFolds(this.#project.draft.experiment));
  readonly task = $derived(this.#experiment.task ?? 'regression');
  readonly split = $derived(this.#experiment.split);
  readonly folds = $derived(countFolds(this.#experiment.split));
  readonly isSelecting = $derived(this.#experiment.selection !== undefined);
  readonly plan = $derived(planExperiment(this.#experiment));
  readonly lastRun: Run | undefined = $derived.by(() => this.#project.view.runs.at(-1));
  readonly liveRun = $derived.by(() =>
    this.#project.view.runs.find(({ status }) => status === 'running'),
  );

  readonly isRunning = $derived.by(
    () => this.#isAwaitingAnswer || this.#project.core.job?.kind === 'train',
  );

  /** Null unless Autopilot is at work. */
  readonly liveBudget = $derived(this.liveRun?.autopilot?.budget ?? this.#askedBudget);
  readonly isStopping = $derived(this.liveRun?.id === this.#stoppedRun);
  readonly canStop = $derived(!this.isStopping && (this.liveRun?.models.length ?? 0) > 0);

  readonly testTables = $derived.by(() => {
    const { tables, dataset } = this.#project.draft;
    return otherTables(this.#experiment.data, tables, dataset);
  });

  readonly #dataProblems = $derived.by(() => {
    const { columns, survey, tables, dataset } = this.#project.draft;
    const testTables = [...tables.keys()].filter((name) => tables.get(name) !== dataset);
    return findDataProblems(this.#experiment, { columns, survey, testTables });
  });

  readonly problems: Problems = $derived(joinProblems(this.#dataProblems, this.plan.fieldProblems));

  readonly #paces = $derived.by(() => {
    const { runs, datasets } = this.#project.view;
    return measurePaces(runs, ({ dataset: id, experiment: { data, recipe, ignore } }) => {
      const dataset = datasets.find((each) => each.id === id);
      if (!dataset) return null;
      const planned = planOn(dataset, recipe, tablesOf(data, datasets));
      return (planned.at(-1)?.after ?? dataset.columns).length - ignore.length - 1;
    });
  });

  /** What in the draft keeps it from running. */
  readonly #flaw = $derived.by(() => {
    if (this.#project.draft.brokenStep) return this.#project.draft.brokenStep;
    if (this.#experiment.target === '') return 'Choose a target first.';
    if (this.#project.draft.inputs.length === 0) return 'Tick at least one input.';
    return this.plan.problem ?? [...this.#dataProblems.values()].at(0) ?? null;
  });

  /** Why Train cannot be pressed. */
  readonly obstacle = $derived.by(() => {
    if (this.isRunning) return 'A run is under way.';
    if (this.#project.view.isReadOnly) return READ_ONLY;
    return this.#project.core.job ? 'Another job is running.' : this.#flaw;
  });

  /** The training rows. Null until a run could start. */
  readonly #table = $derived.by(() => {
    const { survey, inputs } = this.#project.draft;
    if (!survey || this.obstacle !== null) return null;
    const { test, testData } = this.#experiment.split;
    return {
      rows: Math.max(1, survey.rows * (testData === undefined ? 1 - test : 1)),
      features: inputs.length,
      classes: this.task === 'classification' ? (survey.classes?.length ?? 2) : 0,
    };
  });

  readonly isBudgetTight: boolean = $derived.by(
    () =>
      this.#table !== null &&
      isTight(this.approach.budget, this.#table, this.#project.core.threads),
  );

  /** Of the user's own searches. Autopilot takes its budget. */
  readonly estimate: Estimate | null = $derived.by(() => {
    const table = this.#table;
    if (!table || this.approach.isAutopilot) return null;
    const { threads } = this.#project.core;
    return estimateRun(this.#experiment, this.plan, { table, threads, paces: this.#paces });
  });

  /** What pressing Train would do, or why it cannot be pressed. */
  readonly outlook = $derived.by(() => {
    if (this.approach.isAutopilot) {
      return this.obstacle ?? `Autopilot · up to ${formatBudget(this.approach.budget)}`;
    }
    const parts = [
      counted(this.plan.learners, 'learner'),
      counted(this.plan.settings, 'setting'),
      counted(this.plan.fits, 'fit'),
      ...(this.estimate ? [formatRoughly(this.estimate.seconds)] : []),
    ];
    return this.obstacle ?? parts.join(' · ');
  });

  constructor(project: Project) {
    this.#project = project;
    this.approach = new Approach(project.draft);
    this.searches = new Searches(project.draft);
  }

  /** Why Resume cannot be pressed. */
  obstacleTo({ dataset }: Run): string | null {
    const { isReadOnly, datasets } = this.#project.view;
    if (this.isRunning) return 'A run is under way.';
    if (isReadOnly) return READ_ONLY;
    const lacksRows = datasets.some(({ id, hasRows }) => id === dataset && !hasRows);
    return lacksRows ? 'The project was shared without the rows of this run.' : null;
  }

  async start(): Promise<void> {
    this.failure = null;
    this.#isAwaitingAnswer = true;
    this.#askedBudget = this.approach.isAutopilot ? this.approach.budget : null;
    this.#project.draft.loaded = null;
    this.#project.screen = 'train';
    // The task, and so the learners, may wait on the target's values.
    await this.#project.draft.surveying.load();
    const outcome = await this.#project.core.ask('experiment.run', {
      experiment: this.#experiment,
    });
    this.failure = failureOf(outcome);
    this.#isAwaitingAnswer = false;
    this.#askedBudget = null;
  }

  /** Takes up a run that was cut short. */
  async resume({ id, autopilot }: Run): Promise<void> {
    this.failure = null;
    this.#isAwaitingAnswer = true;
    this.#askedBudget = autopilot?.budget ?? null;
    this.#stoppedRun = null;
    this.#project.screen = 'train';
    this.failure = failureOf(await this.#project.core.ask('run.resume', { run: id }));
    this.#isAwaitingAnswer = false;
    this.#askedBudget = null;
  }

  /** Has Autopilot end with the models that it has. */
  async stop(): Promise<void> {
    this.#stoppedRun = this.liveRun?.id ?? null;
    const outcome = await this.#project.core.ask('autopilot.finish', {});
    if (!outcome.ok) this.#stoppedRun = null;
  }
}
