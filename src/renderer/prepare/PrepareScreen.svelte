<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import NeedsData from '../components/NeedsData.svelte';
  import Screen from '../components/Screen.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import type { Preparing } from './preparing.svelte.ts';
  import RecipeTab from './RecipeTab.svelte';

  const { project, preparing }: { project: Project; preparing: Preparing } = $props();
  const { draft } = $derived(project);
  const { dataset } = $derived(draft);
</script>

<Screen title="Prepare" summary="" fills={dataset !== undefined}>
  {#snippet actions()}
    <button class="button" onclick={() => (project.screen = 'train')}>
      Go to Train <ArrowRight size={14} />
    </button>
  {/snippet}
  {#if dataset}
    <RecipeTab {preparing} {dataset} />
  {:else}
    <NeedsData {project} />
  {/if}
</Screen>
