<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import type { ColumnSummary } from '../../shared/table.ts';
  import { typeLabels } from '../components/column-types.ts';
  import { formatShare } from '../components/format.ts';
  import { canBeTarget, type Role } from '../state/roles.ts';
  import ColumnShape from './ColumnShape.svelte';

  interface Props {
    column: ColumnSummary;
    rows: number;
    role: Role;
    onuse: (used: boolean) => void;
    ontarget: () => void;
  }

  const { column, rows, role, onuse, ontarget }: Props = $props();

  const kind = $derived(
    role === 'category' && column.type !== 'text' ? 'Category' : typeLabels[column.type],
  );
</script>

<div class="header {role}">
  <div class="row top">
    {#if role === 'target'}
      <strong class="clipped" title={column.name}>{column.name}</strong>
      <span class="badge accent">Target</span>
    {:else}
      <label class="row" title={column.name}>
        <input
          type="checkbox"
          aria-label="Use {column.name}"
          bind:checked={() => role !== 'ignored', onuse}
        />
        <strong class="clipped">{column.name}</strong>
      </label>
      {#if canBeTarget(column)}
        <!-- Out of the Tab order: the Target field does the same in fewer keys. -->
        <button
          class="button icon"
          tabindex="-1"
          aria-label="Make {column.name} the target"
          title="Predict this column"
          onclick={ontarget}
        >
          <Crosshair size={14} />
        </button>
      {/if}
    {/if}
  </div>
  <div class="row help facts">
    <span class="clipped">{kind}</span>
    {#if column.missing > 0}
      <span class="missing">{formatShare(column.missing / rows)} missing</span>
    {/if}
  </div>
  <ColumnShape {column} {rows} />
</div>

<style>
  .header {
    --shape-colour: color-mix(in srgb, var(--accent) 45%, var(--line-strong));
    padding-top: var(--space-2);
  }

  .target {
    --shape-colour: var(--accent);
  }

  .ignored {
    --shape-colour: var(--line-strong);
  }

  .ignored strong {
    font-weight: normal;
    text-decoration: line-through;
  }

  .top,
  .facts {
    justify-content: space-between;
    gap: var(--space-1);
  }

  .top {
    height: 26px;
  }

  label {
    flex: 1;
    gap: 6px;
    height: 100%;
  }

  button {
    margin-right: calc(-1 * var(--space-2));
  }

  .header:not(:hover) button {
    display: none;
  }

  .facts {
    margin-bottom: var(--space-2);
    font-size: var(--text-tiny);
  }

  .missing {
    flex: none;
    color: var(--warning);
  }
</style>
