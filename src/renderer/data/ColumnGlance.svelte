<!-- @component What a grid's header says under a column's name. -->
<script lang="ts">
  import type { ColumnSummary } from '../../shared/table.ts';
  import { formatShare } from '../components/format.ts';
  import ColumnShape from './ColumnShape.svelte';

  const { column, rows, kind }: { column: ColumnSummary; rows: number; kind: string } = $props();
</script>

<div class="row help facts">
  <span class="clipped">{kind}</span>
  {#if column.missing > 0}
    <span class="missing">{formatShare(column.missing / rows)} missing</span>
  {/if}
</div>
<ColumnShape {column} {rows} />

<style>
  .facts {
    justify-content: space-between;
    gap: var(--space-1);
    margin-bottom: var(--space-2);
    font-size: var(--text-tiny);
  }

  .missing {
    flex: none;
    color: var(--warning);
  }
</style>
