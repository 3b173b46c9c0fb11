<!-- @component The models' scores side by side, and a closer look at one of them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { metrics } from '../../shared/metrics.ts';
  import type { ModelSummary, Run } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { predictedAgainstActual } from '../charts/predicted-against-actual.ts';
  import { scoreByModel } from '../charts/score-by-model.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Panel from '../components/Panel.svelte';
  import { describeSample, rankingPart } from '../components/run-wording.ts';
  import { entrantOf } from '../results/entrants.ts';
  import ClassTable from './ClassTable.svelte';
  import type { Comparison } from './comparison.svelte.ts';
  import { MOST_MATRIX_CLASSES, total } from './confusion.ts';
  import ConfusionMatrix from './ConfusionMatrix.svelte';

  interface Props {
    run: Run;
    model: ModelSummary;
    comparison: Comparison;
  }

  const { run, model, comparison }: Props = $props();
  const { metric, plotted } = $derived(comparison);
  const { confusion } = $derived(model);

  const HEIGHT = 'clamp(270px, 33vh, 420px)';
  const MOST_NARROW_CLASSES = 7;

  $effect(() => {
    const wanted = model;
    if (!run.classes && wanted.id !== plotted?.model.id) untrack(() => comparison.plot(wanted));
  });
</script>

{#snippet modelChoice()}
  <select
    aria-label="Model to plot"
    bind:value={() => model.id, (id) => (comparison.chosenModel = id)}
  >
    {#each run.models as { id, name } (id)}
      <option value={id}>{name}</option>
    {/each}
  </select>
{/snippet}

<div class="plots">
  <div>
    <Panel
      title="Score by model"
      help={rankingPart(run) === 'validation'
        ? 'A train score far better than validation means that the model has memorised its rows.'
        : 'A train score flatters, since the model has seen those rows.'}
    >
      <Chart
        label="{metrics[metric].label} of {counted(run.models.length, 'model')}"
        height="max({HEIGHT}, {run.models.length * 46 + 40}px)"
        options={(theme) => scoreByModel(run, metric, theme)}
      />
    </Panel>
  </div>
  {#if !run.classes}
    <div>
      <Panel
        title="Predicted against actual"
        help="{plotted
          ? describeSample(run, plotted.points.part, plotted.points.actual.length)
          : 'A mark for each row'}. The nearer a mark is to the dashed line, the better its prediction."
        actions={modelChoice}
      >
        <FailureNotice failure={comparison.pointsFailure} />
        {#if plotted}
          {@const subject = { target: run.experiment.target, look: entrantOf(run, plotted.model) }}
          <Chart
            label="Predictions of {plotted.model.name} against the actual {subject.target}"
            height={HEIGHT}
            options={(theme) => predictedAgainstActual(plotted.points, subject, theme)}
          />
        {/if}
      </Panel>
    </div>
  {/if}
  {#if confusion}
    {@const rows = describeSample(run, confusion.part, total(confusion.counts.map(total)))}
    {@const noun = run.classes ? 'class' : 'band'}
    {@const classes = confusion.labels.length}
    <div class:whole={classes > MOST_NARROW_CLASSES}>
      <Panel
        title="Confusion matrix"
        help="{rows}. The outlined are right. Shading is a cell’s share of its actual {noun}.{classes >
        MOST_MATRIX_CLASSES
          ? ' The rarest are pooled.'
          : ''}"
        actions={run.classes ? modelChoice : undefined}
      >
        <ConfusionMatrix {confusion} look={entrantOf(run, model)} />
      </Panel>
    </div>
    <div class="wide">
      <Panel
        title="By {noun}"
        help="{model.name} on {rows}: true and false positives and negatives of each {noun} against all the others."
        flush
      >
        <ClassTable {confusion} noun={run.classes ? 'Class' : 'Band'} />
      </Panel>
    </div>
  {/if}
</div>

<style>
  .plots {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }

  .plots > div {
    display: grid;
    flex: 1 1 400px;
    grid-template-columns: minmax(0, 1fr);
  }

  .plots > .wide {
    flex-basis: 660px;
  }

  .plots > .whole {
    flex-basis: 100%;
  }

  select {
    max-width: 180px;
  }
</style>
