<script lang="ts">
  import type { ColumnType, Histogram } from '../../shared/table.ts';
  import { counted } from '../../shared/wording.ts';
  import { formatHeld } from './profile-figures.ts';

  interface Props {
    type: ColumnType;
    histogram: Histogram;
    min: number;
    max: number;
  }

  const { type, histogram, min, max }: Props = $props();
  const { start, width, counts } = $derived(histogram);
  const tallest = $derived(Math.max(1, ...counts));

  function describe(bar: number): string {
    const from = formatHeld(type, Math.max(min, start + bar * width));
    const end = start + (bar + 1) * width;
    const to = end > max ? formatHeld(type, max) : `under ${formatHeld(type, end)}`;
    return `${from} to ${to}: ${counted(counts[bar], 'row')}`;
  }
</script>

<div>
  <div class="bars" role="img" aria-label="Histogram">
    {#each counts as count, bar (bar)}
      <div title={describe(bar)}>
        <span style:height={count === 0 ? 0 : `max(1px, ${(100 * count) / tallest}%)`}></span>
      </div>
    {/each}
  </div>
  <div class="row help figures ends">
    <span>{formatHeld(type, min)}</span>
    <span>{formatHeld(type, max)}</span>
  </div>
</div>

<style>
  .bars {
    display: flex;
    justify-content: space-between;
    gap: 1px;
    height: 72px;
    border-bottom: 1px solid var(--line-strong);
  }

  .bars div {
    display: flex;
    flex: 1;
    align-items: flex-end;
    max-width: 56px;
  }

  .bars span {
    flex: 1;
    border-radius: 2px 2px 0 0;
    background: color-mix(in srgb, var(--accent) 70%, var(--line-strong));
  }

  .bars div:hover span {
    background: var(--accent-hover);
  }

  .ends {
    justify-content: space-between;
    margin-top: 2px;
  }
</style>
