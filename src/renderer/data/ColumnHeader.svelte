<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import type { ColumnShape, ColumnSummary } from '../../shared/table.ts';
  import { typeLabels } from '../components/column-types.ts';
  import { canBeTarget, type Role } from '../state/roles.ts';
  import ColumnGlance from './ColumnGlance.svelte';

  interface Props {
    column: ColumnSummary;
    /** The column after the row steps. Undefined if they drop it. */
    successor: ColumnShape | undefined;
    rows: number;
    role: Role;
    onuse: (used: boolean) => void;
    ontarget: () => void;
    isProfiled: boolean;
    onprofile: () => void;
  }

  const { column, successor, rows, role, onuse, ontarget, isProfiled, onprofile }: Props = $props();

  const kind = $derived.by(() => {
    if (!successor) return 'Dropped';
    return role === 'category' && column.type !== 'text' ? 'Category' : typeLabels[column.type];
  });
</script>

<div class="header {role}">
  <div class="row top">
    {#if role !== 'target'}
      <input
        type="checkbox"
        aria-label="Use {column.name}"
        disabled={!successor}
        title={successor ? undefined : 'A step of the recipe drops it'}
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
    {:else if successor && canBeTarget(successor)}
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
  <ColumnGlance {column} {rows} {kind} />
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

  .top {
    justify-content: space-between;
    gap: var(--space-1);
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
</style>
