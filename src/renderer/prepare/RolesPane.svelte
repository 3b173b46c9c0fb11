<!-- @component The target and the inputs, chosen among the columns that the row steps leave. -->
<script lang="ts">
  import type { Dataset } from '../../shared/table.ts';
  import TargetField from '../components/TargetField.svelte';
  import TargetTransformField from '../components/TargetTransformField.svelte';
  import ColumnRoles from './ColumnRoles.svelte';
  import DefaultPreparation from './DefaultPreparation.svelte';
  import type { Preparing } from './preparing.svelte.ts';

  const { preparing, dataset }: { preparing: Preparing; dataset: Dataset } = $props();

  const { draft, recipe, previewing } = $derived(preparing);
  const table = $derived.by(() => {
    const { whole, preview } = previewing;
    if (recipe.rowStepsEnd === 0) return dataset;
    return whole ?? (preview?.depth === recipe.rowStepsEnd ? preview : undefined);
  });
</script>

<div class="column pane">
  <div class="target">
    <TargetField {draft} />
    {#if draft.experiment.task !== 'classification'}<TargetTransformField {draft} />{/if}
  </div>
  <ColumnRoles {draft} {table} />
  <DefaultPreparation experiment={draft.experiment} />
</div>

<style>
  .pane {
    position: relative;
    padding: var(--space-4) var(--space-5) var(--space-5);
    overflow-y: auto;
  }

  .target {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-4);
  }
</style>
