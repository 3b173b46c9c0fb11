<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import NeedsData from '../components/NeedsData.svelte';
  import Screen from '../components/Screen.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import ColumnRoles from './ColumnRoles.svelte';
  import DefaultPreparation from './DefaultPreparation.svelte';
  import RecipeSteps from './RecipeSteps.svelte';

  const { project }: { project: Project } = $props();
  const { draft } = $derived(project);
</script>

<Screen
  title="Prepare"
  summary="How each column reaches the models. The defaults are a good start."
>
  {#snippet actions()}
    <button class="button" onclick={() => (project.screen = 'train')}>
      Go to Train <ArrowRight size={14} />
    </button>
  {/snippet}
  {#if draft.dataset}
    <div class="layout">
      <ColumnRoles {draft} dataset={draft.dataset} />
      <div class="column">
        <RecipeSteps {draft} />
        <DefaultPreparation experiment={draft.experiment} />
      </div>
    </div>
  {:else}
    <NeedsData {project} />
  {/if}
</Screen>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    align-items: start;
    gap: var(--space-4);
  }
</style>
