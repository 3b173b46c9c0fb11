<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { Tabs } from 'bits-ui';
  import NeedsData from '../components/NeedsData.svelte';
  import Screen from '../components/Screen.svelte';
  import Explore from '../explore/Explore.svelte';
  import ExportButton from '../export/ExportButton.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import type { Preparing } from './preparing.svelte.ts';
  import RecipeTab from './RecipeTab.svelte';

  const { project, preparing }: { project: Project; preparing: Preparing } = $props();
  const { draft } = $derived(project);
  const dataset = $derived(draft.dataset?.hasRows ? draft.dataset : undefined);
</script>

<Tabs.Root class="screen-tabs" bind:value={() => preparing.tab, (tab) => (preparing.tab = tab)}>
  <Screen title="Prepare" summary="" fills={dataset !== undefined}>
    {#snippet tabs()}
      {#if dataset}
        <Tabs.List class="screen-tab-list" aria-label="Prepare">
          <Tabs.Trigger value="recipe">Recipe</Tabs.Trigger>
          <Tabs.Trigger value="explore">Explore</Tabs.Trigger>
        </Tabs.List>
      {/if}
    {/snippet}
    {#snippet actions()}
      {#if draft.dataset?.hasRows !== false}<ExportButton {draft} />{/if}
      <button class="button" onclick={() => (project.screen = 'train')}>
        Go to Train <ArrowRight size={14} />
      </button>
    {/snippet}
    {#if dataset}
      <Tabs.Content value="recipe" class="screen-tab">
        {#if preparing.tab === 'recipe'}<RecipeTab {preparing} {dataset} />{/if}
      </Tabs.Content>
      <Tabs.Content value="explore" class="screen-tab scrolling">
        {#if preparing.tab === 'explore'}<Explore {draft} />{/if}
      </Tabs.Content>
    {:else}
      <NeedsData {project} />
    {/if}
  </Screen>
</Tabs.Root>
