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
  const { dataset } = $derived(draft);
</script>

<Tabs.Root class="prepare-tabs" bind:value={() => preparing.tab, (tab) => (preparing.tab = tab)}>
  <Screen title="Prepare" summary="" fills={dataset !== undefined}>
    {#snippet tabs()}
      {#if dataset}
        <Tabs.List class="prepare-tab-list" aria-label="Prepare">
          <Tabs.Trigger value="recipe">Recipe</Tabs.Trigger>
          <Tabs.Trigger value="explore">Explore</Tabs.Trigger>
        </Tabs.List>
      {/if}
    {/snippet}
    {#snippet actions()}
      <ExportButton {draft} />
      <button class="button" onclick={() => (project.screen = 'train')}>
        Go to Train <ArrowRight size={14} />
      </button>
    {/snippet}
    {#if dataset}
      <Tabs.Content value="recipe" class="prepare-tab">
        {#if preparing.tab === 'recipe'}<RecipeTab {preparing} {dataset} />{/if}
      </Tabs.Content>
      <Tabs.Content value="explore" class="prepare-tab scrolling">
        {#if preparing.tab === 'explore'}<Explore {draft} />{/if}
      </Tabs.Content>
    {:else}
      <NeedsData {project} />
    {/if}
  </Screen>
</Tabs.Root>

<style>
  :global {
    .prepare-tabs,
    .prepare-tab:not([hidden]) {
      position: relative;
      display: flex;
      flex: 1;
      flex-direction: column;
      min-height: 0;
      outline-offset: -2px;
    }

    .prepare-tab.scrolling {
      padding: var(--space-4) var(--space-5);
      overflow-y: auto;
    }

    .prepare-tab-list {
      display: flex;
      align-self: stretch;
      margin-left: var(--space-3);
    }

    .prepare-tab-list button {
      padding: 3px var(--space-3) 0;
      outline-offset: -4px;
      color: var(--ink-faint);
      font-weight: var(--medium);
    }

    .prepare-tab-list button:hover {
      color: var(--ink);
    }

    .prepare-tab-list [aria-selected='true'] {
      box-shadow: inset 0 -2px var(--accent);
      color: var(--ink);
    }
  }
</style>
