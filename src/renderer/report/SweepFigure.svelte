<!-- @component How one search's score depends on its parameters, in the view that shows the most. -->
<script lang="ts">
  import { parallelCoordinates } from '../charts/parallel-coordinates.ts';
  import { scoreAgainstParameter } from '../charts/score-against-parameter.ts';
  import { scoreMap } from '../charts/score-map.ts';
  import type { SweepPlot } from '../charts/trial-marks.ts';
  import Figure from './Figure.svelte';
  import { nameMetric } from './metric-wording.ts';

  const { plot }: { plot: SweepPlot } = $props();
  const title = $derived(`Score by parameter: ${plot.sweep.entrant.label}`);
  const dimensions = $derived(
    plot.sweep.dimensions.toSorted((a, b) => b.values.length - a.values.length),
  );
  const [across, up] = $derived(dimensions);
</script>

{#if dimensions.length === 1}
  <Figure
    {title}
    help={across.parameter.help}
    height={210}
    options={(theme) => scoreAgainstParameter(plot, across, theme)}
  />
{:else if dimensions.length === 2}
  <Figure
    {title}
    help="Each trial is coloured by its validation {nameMetric(plot.metric)}. The best is outlined."
    height={210}
    options={(theme, size) => scoreMap(plot, [across, up], theme, size)}
  />
{:else}
  <Figure
    {title}
    help="Each line is a trial, through its values to its score. The thick one is the best."
    options={(theme, size) => parallelCoordinates(plot, theme, size)}
  />
{/if}
