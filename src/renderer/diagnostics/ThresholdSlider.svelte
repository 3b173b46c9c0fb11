<script lang="ts">
  import type { ThresholdCounts } from '../../shared/diagnostics/results.ts';
  import {
    bestThreshold,
    outcomesAt,
    scoreOutcomes,
    THRESHOLD_STEPS,
    USUAL_THRESHOLD,
  } from '../../shared/diagnostics/thresholds.ts';
  import { metrics } from '../../shared/metrics.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { thresholdChart } from '../charts/class-curves.ts';
  import type { ShownModel } from './choices.svelte.ts';

  interface Props {
    model: ShownModel & { thresholds: ThresholdCounts };
    /** Where it has been moved to, if it has. */
    moved: number | undefined;
    onmove: (threshold: number) => void;
    onsave: (threshold: number) => void;
  }

  const { model, moved, onmove, onsave }: Props = $props();
  const saved = $derived(model.threshold ?? USUAL_THRESHOLD);
  const threshold = $derived(moved ?? saved);
  const outcomes = $derived(outcomesAt(model.thresholds, threshold));
  const scores = $derived(scoreOutcomes(outcomes));

  const FIGURES = [
    { count: 'tp', label: 'Found', metric: 'precision' },
    { count: 'fn', label: 'Missed', metric: 'recall' },
    { count: 'fp', label: 'False alarms', metric: 'f1' },
    { count: 'tn', label: 'Rightly left', metric: 'accuracy' },
  ] as const;
</script>

<Chart
  label="Precision (dashed), recall (dotted) and F1 of {model.name} by threshold"
  height="170px"
  options={(theme) => thresholdChart(model, threshold, theme)}
/>
<div class="row">
  <input
    type="range"
    aria-label="Threshold of {model.name}"
    min="0"
    max="1"
    step={1 / THRESHOLD_STEPS}
    bind:value={() => threshold, onmove}
  />
  <strong class="figures">{threshold.toFixed(3)}</strong>
</div>
<dl class="figures">
  {#each FIGURES as { count, label, metric } (count)}
    <dt>{label}</dt>
    <dd class="count">{formatCount(outcomes[count])}</dd>
    <dt>{metrics[metric].label}</dt>
    <dd>{scores[metric].toFixed(3)}</dd>
  {/each}
</dl>
<div class="row buttons">
  <button class="button" disabled={threshold === saved} onclick={() => onsave(threshold)}>
    {threshold === model.threshold ? 'Saved' : 'Save'}
  </button>
  <button class="button quiet" onclick={() => onmove(bestThreshold(model.thresholds, 'f1'))}>
    Best F1
  </button>
  <button
    class="button quiet"
    disabled={threshold === USUAL_THRESHOLD}
    onclick={() => onmove(USUAL_THRESHOLD)}
  >
    Back to 0.5
  </button>
</div>

<style>
  input {
    flex: 1;
    min-width: 0;
    color-scheme: light dark;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr auto 1fr;
    gap: 2px var(--space-2);
    max-width: 380px;
    font-size: var(--text-small);
  }

  dt {
    color: var(--ink-faint);
    white-space: nowrap;
  }

  dd {
    text-align: right;
  }

  .count {
    padding-right: var(--space-3);
  }

  .buttons {
    --control-height: 26px;
    gap: var(--space-1);
    font-size: var(--text-small);
  }
</style>
