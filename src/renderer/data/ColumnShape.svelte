<!-- @component A column at a glance: a histogram with its range, or the commonest values. -->
<script lang="ts">
  import type { ColumnSummary } from '../../shared/table.ts';
  import { formatEnd } from '../components/column-types.ts';
  import { formatShare } from '../components/format.ts';

  const { column, rows }: { column: ColumnSummary; rows: number } = $props();

  const counts = $derived(column.histogram?.counts ?? []);
  const tallest = $derived(Math.max(1, ...counts));
</script>

<div class="shape help figures">
  {#if counts.length > 0 && column.min !== undefined && column.max !== undefined}
    <div class="bars">
      {#each counts as count, index (index)}
        <span style:height={count === 0 ? 0 : `max(1px, ${(100 * count) / tallest}%)`}></span>
      {/each}
    </div>
    <div class="row ends">
      <span class="clipped">{formatEnd(column.type, column.min)}</span>
      <span class="clipped">{formatEnd(column.type, column.max)}</span>
    </div>
  {:else if column.commonest?.length}
    {#each column.commonest.slice(0, 3) as { value, count }, index (index)}
      <div class="row ends value" style:--share="{(100 * count) / rows}%">
        <span class="clipped" title={value}>{value}</span>
        <span>{formatShare(count / rows)}</span>
      </div>
    {/each}
  {:else}
    No values
  {/if}
</div>

<style>
  .shape {
    --bar: var(--shape-colour, var(--series-data));
    display: flex;
    flex-direction: column;
    gap: 1px;
    height: 47px;
    font-size: var(--text-tiny);
    line-height: 15px;
  }

  .bars {
    display: flex;
    flex: 1;
    align-items: flex-end;
    justify-content: space-between;
    gap: 1px;
    border-bottom: 1px solid var(--line-strong);
  }

  .bars span {
    flex: 1;
    max-width: 28px;
    border-radius: 1px 1px 0 0;
    background: var(--bar);
  }

  .ends {
    justify-content: space-between;
    gap: var(--space-1);
  }

  .value {
    padding: 0 3px;
    border-radius: 2px;
    background: linear-gradient(
      to right,
      color-mix(in srgb, var(--bar) 30%, transparent) var(--share),
      transparent var(--share)
    );
    color: var(--ink-soft);
  }
</style>
