<script lang="ts">
  import { LEAST_TRUSTED_ROWS } from '../../shared/diagnostics/results.ts';
  import { describeAllScored } from '../../shared/diagnostics/wording.ts';
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import Chart from '../charts/Chart.svelte';
  import { scoreBySlice } from '../charts/score-by-slice.ts';
  import type { Entry } from '../compare/entries.ts';
  import Choice from '../components/Choice.svelte';
  import { familyOf } from '../components/families.ts';
  import Panel from '../components/Panel.svelte';
  import { describeDirection, PART_LABELS } from '../components/run-wording.ts';
  import Warnings from '../components/Warnings.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import { Asking } from './asking.svelte.ts';
  import Awaited from './Awaited.svelte';
  import { choicesOf, partsOf, suggestColumn, type Looked } from './choices.svelte.ts';
  import Keys from './Keys.svelte';
  import ScoreTable from './ScoreTable.svelte';
  import SliceTable from './SliceTable.svelte';
  import { scoreRows, sliceRows } from './tables.ts';

  interface Props {
    project: Project;
    /** From one to four. */
    entries: Entry[];
    metric: MetricName;
  }

  const { project, entries, metric }: Props = $props();
  const choices = $derived(choicesOf(project));
  const whole = new Asking('diagnostics.slices');
  const sliced = new Asking('diagnostics.slices');

  const datasets = $derived(
    project.view.datasets.filter(({ id }) => entries.some(({ run }) => run.dataset !== id)),
  );
  const dataset = $derived(datasets.find(({ id }) => id === choices.dataset)?.id);
  const part = $derived(choices.partFor(entries));
  const request = $derived({ models: entries.map(({ model }) => model.id), part, dataset });
  const sources = $derived.by(() => {
    const own = partsOf(entries).map((value) => ({ value, label: `${PART_LABELS[value]} rows` }));
    return [
      ...(own.length > 0 ? own : [{ value: part, label: 'Training rows' }]),
      ...datasets.map(({ id, name }) => ({ value: String(id), label: name })),
    ];
  });

  const columns = $derived(whole.answer?.columns ?? []);
  const column = $derived(
    columns.find(({ name }) => name === choices.column)?.name ??
      suggestColumn(columns, entries[0].run.experiment.target),
  );
  const slicing = $derived(whole.answer && sliced.answer);
  const { label } = $derived(metrics[metric]);

  $effect(() => whole.ask(project.core, entries, request));
  // The whole comes first, since it tells which columns there are.
  $effect(() => {
    if (whole.isBusy || column === undefined) return;
    sliced.ask(project.core, entries, { ...request, column });
  });

  function chooseSource(value: string): void {
    const isPart = value === 'test' || value === 'validation';
    if (isPart) choices.part = value;
    choices.dataset = isPart ? undefined : Number(value);
  }

  /** One that is no longer chosen stays, in grey, until the next answer has come. */
  function dressed<Model extends { id: number }>(models: Model[]): Looked<Model>[] {
    const looks = new Map(entries.map(({ model, look }) => [model.id, look]));
    return models.map((model) => ({ ...model, look: looks.get(model.id) ?? familyOf('data') }));
  }
</script>

<div class="row choices">
  <Choice
    label="Score on"
    value={String(dataset ?? part)}
    options={sources}
    onedit={chooseSource}
  />
  {#if column !== undefined}
    <Choice
      label="Slice by"
      value={column}
      options={columns.map(({ name }) => ({ value: name, label: name }))}
      onedit={(name) => (choices.column = name)}
    />
  {/if}
  {#if whole.answer && (whole.isBusy || (sliced.answer && sliced.isBusy))}
    <span class="help" role="status">Scoring…</span>
  {:else if datasets.length === 0}
    <span class="help">To score another table, add it to the project on the Data screen.</span>
  {/if}
</div>
<Awaited asking={whole} doing="Scoring" />
{#if whole.answer}
  {@const { models, dataset: name } = whole.answer}
  <Warnings warnings={(slicing ?? whole.answer).warnings} />
  <Panel
    title="All rows"
    help="On {describeAllScored(models)}{name === null ? '' : ` of ${name}`}."
    flush
  >
    {#snippet actions()}<SaveTable name="scores" rows={() => scoreRows(models)} />{/snippet}
    <ScoreTable models={dressed(models)} />
  </Panel>
  <Awaited asking={sliced} doing="Scoring the slices" />
{/if}
{#if slicing && slicing.slices.length > 0}
  {@const models = dressed(slicing.models)}
  {@const looks = models.map(({ look }) => look)}
  {@const shown = slicing}
  <div class="panels" aria-busy={whole.isBusy || sliced.isBusy}>
    <Panel
      title="Score by slice"
      help="{label}: {describeDirection(
        metric,
      )}. A dashed line is the model’s score on all rows. A hollow mark has fewer than {LEAST_TRUSTED_ROWS} rows, too few to trust; as an arrow, it lies off the scale."
    >
      <Chart
        label="{label} by {shown.column}"
        height="clamp(260px, 36vh, 440px)"
        keys={models.map(({ name, look }) => ({ label: name, look }))}
        options={(theme, size) => scoreBySlice(shown, looks, metric, theme, size)}
      />
      <Keys {models} />
    </Panel>
    <Panel title="Slices" help="{label} in each. The saved table has every metric." flush>
      {#snippet actions()}
        <SaveTable name="scores by {shown.column}" rows={() => sliceRows(shown)} />
      {/snippet}
      <SliceTable slicing={shown} {looks} {metric} />
    </Panel>
  </div>
{/if}

<style>
  .choices {
    --control-height: 26px;
    gap: var(--space-4);
  }

  .panels {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 600px), 1fr));
    align-items: start;
    gap: var(--space-4);
  }

  [aria-busy='true'] {
    opacity: 0.6;
    transition: opacity 0s 200ms;
  }
</style>
