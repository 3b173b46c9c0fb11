<script lang="ts">
  import { untrack } from 'svelte';
  import { metrics } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { predictedAgainstActual } from '../charts/predicted-against-actual.ts';
  import { scoreAgainstParameter } from '../charts/score-against-parameter.ts';
  import { scoreByModel } from '../charts/score-by-model.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { familyOf } from '../components/families.ts';
  import Panel from '../components/Panel.svelte';
  import type { Comparison } from './comparison.svelte.ts';

  const { run, comparison }: { run: Run; comparison: Comparison } = $props();
  const { metric, model, plotted, sweep, sweeps } = $derived(comparison);
  const { label } = $derived(metrics[metric]);

  const HEIGHT = 'clamp(270px, 33vh, 420px)';

  $effect(() => {
    const wanted = model;
    if (wanted && wanted.id !== plotted?.model.id) untrack(() => comparison.plot(wanted));
  });
</script>

{#if model || sweep}
  <div class="plots">
    {#if model}
      <Panel
        title="Score by model"
        help="A train score far better than validation means that the model has memorised its rows."
      >
        <Chart
          label="{label} of {counted(run.models.length, 'model')}"
          height="max({HEIGHT}, {run.models.length * 48 + 40}px)"
          options={(theme) => scoreByModel(run.models, metric, theme)}
        />
      </Panel>
      <Panel
        title="Predicted against actual"
        help="{plotted
          ? counted(plotted.points.actual.length, `${plotted.points.part} row`)
          : 'A mark for each row'}. The nearer a mark is to the dashed line, the better its prediction."
      >
        {#snippet actions()}
          <select
            aria-label="Model to plot"
            bind:value={() => model.id, (id) => (comparison.chosenModel = id)}
          >
            {#each run.models as { id, name } (id)}
              <option value={id}>{name}</option>
            {/each}
          </select>
        {/snippet}
        <FailureNotice failure={comparison.pointsFailure} />
        {#if plotted}
          {@const subject = { target: run.experiment.target, learner: plotted.model.learner }}
          <Chart
            label="Predictions of {plotted.model.name} against the actual {subject.target}"
            height={HEIGHT}
            options={(theme) => predictedAgainstActual(plotted.points, subject, theme)}
          />
        {/if}
      </Panel>
    {/if}
    {#if sweep}
      <Panel
        title="Score by parameter"
        help="{sweep.parameter.help} Lines follow the best trial at each value."
      >
        {#snippet actions()}
          <select
            aria-label="Parameter to plot"
            bind:value={() => sweep.key, (key) => (comparison.chosenSweep = key)}
          >
            {#each sweeps as { key, learner, parameter } (key)}
              <option value={key}>{familyOf(learner).label}: {parameter.label}</option>
            {/each}
          </select>
        {/snippet}
        <Chart
          label="{label} against {sweep.parameter.label}"
          height={HEIGHT}
          options={(theme) => scoreAgainstParameter(run, sweep, metric, theme)}
        />
      </Panel>
    {/if}
  </div>
{/if}

<style>
  .plots {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }

  .plots > :global(section) {
    flex: 1 1 340px;
  }
</style>
