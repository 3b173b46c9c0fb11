<!-- @component The chosen models in their colours, and a list in which to choose others. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { Popover } from 'bits-ui';
  import { formatScore } from '../components/format.ts';
  import Swatch from '../components/Swatch.svelte';
  import type { Comparison } from './comparison.svelte.ts';
  import { MOST_CHOSEN } from './entries.ts';

  const { comparison }: { comparison: Comparison } = $props();
  const { entries, listed, metric } = $derived(comparison);
  const byRun = $derived([...Map.groupBy(listed, ({ run }) => run)]);
</script>

<div class="row chosen" role="group" aria-label="Chosen models">
  {#each entries as { model, look } (model.id)}
    <span class="row chip">
      <Swatch family={look} />
      <span class="clipped" title={model.name}>{model.name}</span>
      {#if entries.length > 1}
        <button aria-label="Leave out {model.name}" onclick={() => comparison.toggle(model.id)}>
          <X size={12} />
        </button>
      {/if}
    </span>
  {/each}
  <Popover.Root>
    <Popover.Trigger class="button quiet" aria-label="Choose models">
      <Plus size={14} /> Models
    </Popover.Trigger>
    <Popover.Content class="popover" align="end" sideOffset={4} role="dialog" aria-label="Models">
      <p class="help">Choose up to {MOST_CHOSEN}.</p>
      <div class="list">
        {#each byRun as [run, own] (run.id)}
          {#if byRun.length > 1}<p class="help clipped run">{run.name}</p>{/if}
          {#each own as { model } (model.id)}
            <label class="row">
              <input
                type="checkbox"
                checked={comparison.entryOf(model.id) !== undefined}
                disabled={!comparison.canToggle(model.id)}
                onchange={() => comparison.toggle(model.id)}
              />
              <span class="clipped name">{model.name}</span>
              <span class="help figures">{formatScore(model.validation?.[metric])}</span>
            </label>
          {/each}
        {/each}
      </div>
    </Popover.Content>
  </Popover.Root>
</div>

<style>
  .chosen {
    flex-wrap: wrap;
    gap: var(--space-1);
    margin-left: auto;
  }

  .chip {
    gap: 6px;
    max-width: 170px;
    height: 26px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    background: var(--hover);
    font-size: var(--text-small);
  }

  .chip button {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    margin: 0 -7px 0 -5px;
    color: var(--ink-faint);
  }

  .chip button:hover {
    color: var(--ink);
  }

  .list {
    max-height: 50vh;
    overflow-y: auto;
  }

  .run {
    padding-top: var(--space-2);
    font-weight: var(--medium);
  }

  label {
    height: 26px;
    padding: 0 var(--space-1);
  }

  .name {
    flex: 1;
  }
</style>
