<!-- @component One input's share of rows in each bin, in training and now. -->
<script lang="ts">
  import type { ColumnDrift } from '../../shared/predict/results.ts';
  import { formatShare } from '../components/format.ts';

  const { column }: { column: ColumnDrift } = $props();
  const { name, bins, hasDrifted, summary } = $derived(column);

  const MOST_LABELS = 6;
  const tallest = $derived(Math.max(...bins.flatMap(({ training, now }) => [training, now])));
  const isCrowded = $derived(bins.length > MOST_LABELS);
  const descriptions = $derived(
    bins.map(
      ({ label, training, now }) =>
        `${label}: ${formatShare(training)} in training, ${formatShare(now)} now`,
    ),
  );
</script>

<li>
  <div class="row heading">
    <h3 class="clipped" title={name}>{name}</h3>
    {#if hasDrifted}<span class="badge warning">Drifted</span>{/if}
  </div>
  <p class="help">{hasDrifted ? summary : 'No clear change.'}</p>
  <div class="picture" class:crowded={isCrowded} role="img" aria-label={descriptions.join('; ')}>
    {#each bins as { label, training, now }, index (index)}
      <div class="bin" title={descriptions[index]}>
        <div class="bars">
          <span class="training" style:height="{(100 * training) / tallest}%"></span>
          <span style:height="{(100 * now) / tallest}%"></span>
        </div>
        <div class="label"><span class="clipped">{label}</span></div>
      </div>
    {/each}
  </div>
</li>

<style>
  li {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
    padding: 10px var(--space-4);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  .heading {
    justify-content: space-between;
  }

  p {
    flex: 1;
    overflow-wrap: anywhere;
  }

  .picture {
    display: flex;
    margin-top: var(--space-2);
  }

  .bin {
    flex: 1;
    min-width: 0;
  }

  .bars {
    display: flex;
    align-items: flex-end;
    justify-content: center;
    gap: 1px;
    height: 64px;
    border-bottom: 1px solid var(--line-strong);
  }

  .bars span {
    width: min(36%, 24px);
    border-radius: 2px 2px 0 0;
    background: var(--accent);
  }

  .bars .training {
    background: var(--series-data);
  }

  .label {
    position: relative;
    height: 48px;
    padding: 3px 2px 0;
    color: var(--ink-faint);
    font-size: var(--text-tiny);
    text-align: center;
  }

  .label span {
    display: block;
  }

  .crowded {
    padding-left: var(--space-6);
  }

  .crowded .label span {
    position: absolute;
    top: -2px;
    right: 45%;
    max-width: 80px;
    rotate: -32deg;
    transform-origin: right center;
  }
</style>
