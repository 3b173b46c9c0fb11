<script lang="ts">
  import { describeThreshold } from '../../shared/diagnostics/wording.ts';
  import { formatPercent } from '../../shared/explore-wording.ts';
  import type { RowPrediction } from '../../shared/predict/results.ts';
  import { formatLevel } from '../../shared/predict/wording.ts';
  import { counted } from '../../shared/wording.ts';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import { predictionFormatter } from './prediction-cells.ts';

  /** `typical` is the answer for the starting values, where this one is for others. */
  const { answer, typical }: { answer: RowPrediction; typical: RowPrediction | null } = $props();
  const { target, prediction, probabilities, interval, threshold, notes } = $derived(answer);

  const MOST_CLASSES = 8;
  const format = $derived(predictionFormatter([prediction, interval?.upper ?? null]));
  const show = (value: RowPrediction['prediction']): string =>
    typeof value === 'number' ? format(value) : (value ?? '–');
  const ranked = $derived(probabilities?.toSorted((a, b) => b.probability - a.probability) ?? []);
</script>

<Panel title="Prediction" help="Of {target}">
  <div>
    <output class="figures" aria-label="Predicted value">{show(prediction)}</output>
    {#if typical}<p class="help">With typical values: {show(typical.prediction)}</p>{/if}
  </div>
  {#if interval}
    <p class="figures">
      <strong>{format(interval.lower)}</strong> to <strong>{format(interval.upper)}</strong>
      <span class="help">holds {formatLevel(interval.level)} of the true values of such rows.</span>
    </p>
  {/if}
  {#if ranked.length > 0}
    <ul aria-label="Probabilities">
      {#each ranked.slice(0, MOST_CLASSES) as { label, probability } (label)}
        <li class:chosen={label === prediction} style:--share="{100 * probability}%">
          <span class="clipped" title={label}>{label}</span>
          <span class="figures">{formatPercent(probability, 1)}</span>
        </li>
      {/each}
    </ul>
    {#if ranked.length > MOST_CLASSES}
      <p class="help">
        And {counted(ranked.length - MOST_CLASSES, 'other class', 'other classes')}.
      </p>
    {/if}
  {/if}
  {#if threshold}<p class="help">{describeThreshold(threshold)}</p>{/if}
  {#each [...notes, ...answer.warnings] as note, index (index)}
    <Notice tone="warning">{note}</Notice>
  {/each}
</Panel>

<style>
  output {
    font-size: var(--text-display);
    font-weight: var(--strong);
    line-height: 1.2;
    overflow-wrap: anywhere;
  }

  p span {
    display: block;
  }

  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  li {
    --bar: var(--series-data);
    display: flex;
    justify-content: space-between;
    gap: var(--space-3);
    padding-bottom: var(--space-2);
    background: linear-gradient(to right, var(--bar) var(--share), var(--hover) 0) bottom / 100% 6px
      no-repeat;
  }

  .chosen {
    --bar: var(--accent);
    font-weight: var(--strong);
  }
</style>
