<script lang="ts">
  import { untrack } from 'svelte';
  import type { Dataset } from '../../shared/table.ts';
  import type { Preparing } from './preparing.svelte.ts';
  import PreviewPane from './PreviewPane.svelte';
  import RecipePane from './RecipePane.svelte';
  import RolesPane from './RolesPane.svelte';

  const { preparing, dataset }: { preparing: Preparing; dataset: Dataset } = $props();
  const { recipe, previewing } = $derived(preparing);

  $effect(() => {
    void previewing.key;
    untrack(() => previewing.load());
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
