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
    isProfiled: boolean;
    onprofile: () => void;
  }

  const { column, rows, role, onuse, ontarget, isProfiled, onprofile }: Props = $props();

  const kind = $derived(
    role === 'category' && column.type !== 'text' ? 'Category' : typeLabels[column.type],
  );
</script>

<div class="header {role}">
  <div class="row top">
    {#if role !== 'target'}
      <input
        type="checkbox"
        aria-label="Use {column.name}"
        bind:checked={() => role !== 'ignored', onuse}
      />
    {/if}
    <button
      class="name clipped"
      title={column.name}
      aria-label="Profile of {column.name}"
      aria-expanded={isProfiled}
      onclick={onprofile}
    >
      <strong>{column.name}</strong>
    </button>
    {#if role === 'target'}
      <span class="badge accent">Target</span>
    {:else if canBeTarget(column)}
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
    position: relative;
    isolation: isolate;
    height: 100%;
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

  input,
  .icon {
    position: relative;
    z-index: 1;
  }

  input {
    margin-right: 2px;
  }

  .name {
    flex: 1;
    outline: none;
  }

  /* The name's button takes the clicks of the whole header. */
  .name::after {
    content: '';
    position: absolute;
    inset: 0 calc(-1 * var(--space-3));
  }

  .name:hover::after {
    box-shadow: inset 0 -2px var(--line-strong);
  }

  .name[aria-expanded='true']::after {
    box-shadow: inset 0 -2px var(--accent);
  }

  .name:focus-visible::after {
    outline: 2px solid var(--accent-ink);
    outline-offset: -2px;
  }

  .icon {
    margin-right: calc(-1 * var(--space-2));
  }

  .header:not(:hover) .icon {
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
