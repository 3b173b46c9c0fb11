<script lang="ts">
  import { untrack } from 'svelte';
  import type { Dataset } from '../../shared/table.ts';
  import type { Preparing } from './preparing.svelte.ts';
  import PreviewPane from './PreviewPane.svelte';
  import RecipePane from './RecipePane.svelte';
  import RolesPane from './RolesPane.svelte';

  const { preparing, dataset }: { preparing: Preparing; dataset: Dataset } = $props();
  const { recipe, previewing, suggesting } = $derived(preparing);

  const PAUSE_MILLISECONDS = 300;

  $effect(() => {
    void [previewing.draftKey, recipe.depth];
    untrack(() => previewing.load());
  });

  // Advice shares a thread with the preview, so it waits for that, and for a pause in the typing.
  $effect(() => {
    if (previewing.isStale || !suggesting.isStale) return;
    void previewing.draftKey;
    const timer = setTimeout(() => suggesting.load(), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
</script>

<div class="layout">
  <RecipePane {preparing} {dataset} />
  {#if recipe.place === 'roles'}
    <RolesPane {preparing} {dataset} />
  {:else}
    <PreviewPane {preparing} {dataset} />
  {/if}
</div>

<style>
  .layout {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(390px, 35%, 480px) minmax(0, 1fr);
    min-height: 0;
  }
</style>
