<!-- @component The curve of a forward selection, if the run has one. -->
<script lang="ts">
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Run, SelectionCurve } from '../../shared/results.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { selectionCurve } from '../charts/selection-curve.ts';
  import Panel from '../components/Panel.svelte';

  const { run, metric }: { run: Run; metric: MetricName } = $props();
  const { selection } = $derived(run);

  function describeChoice({ steps, chosen }: SelectionCurve): string {
    if (chosen === null) return run.status === 'running' ? 'Still choosing…' : 'None was chosen.';
    const names = steps.slice(0, chosen).map(({ name }) => name);
    return `The models use ${counted(chosen, 'input')}: ${listed(names)}.`;
  }
</script>

{#if selection}
  <Panel
    title="Choice of inputs"
    help="Inputs are added one by one, the most correlated with the target first. {describeChoice(
      selection,
    )}"
  >
    <Chart
      label="{metrics[metric].label} as each of {counted(selection.steps.length, 'input')} is added"
      height="clamp(240px, 30vh, 380px)"
      options={(theme, size) => selectionCurve(selection, run.experiment, metric, theme, size)}
    />
  </Panel>
{/if}
