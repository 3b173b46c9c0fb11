<!-- @component The foot of a table that draws one page of its rows. Pages count from 0. -->
<script lang="ts">
  import { formatCount } from '../../shared/wording.ts';

  let { page = $bindable(), size, total }: { page: number; size: number; total: number } = $props();

  const last = $derived(Math.ceil(total / size) - 1);
</script>

<!-- A button that cannot act stays enabled, so that it does not drop the keyboard's focus. -->
{#snippet turn(label: string, to: number)}
  <button class="button quiet" aria-disabled={to === page} onclick={() => (page = to)}>
    {label}
  </button>
{/snippet}

{#if last > 0}
  <div class="row">
    {@render turn('First', 0)}
    {@render turn('Previous', Math.max(0, page - 1))}
    <span class="help figures" role="status">
      {formatCount(page * size + 1)} to {formatCount(Math.min(total, (page + 1) * size))} of {formatCount(
        total,
      )}
    </span>
    {@render turn('Next', Math.min(last, page + 1))}
    {@render turn('Last', last)}
  </div>
{/if}

<style>
  div {
    justify-content: center;
    padding: var(--space-2);
    border-top: 1px solid var(--line);
  }

  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
</style>
