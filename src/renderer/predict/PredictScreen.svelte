<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { counted, listed } from '../../shared/wording.ts';
  import EmptyState from '../components/EmptyState.svelte';
  import { fileName } from '../components/format.ts';
  import Screen from '../components/Screen.svelte';
  import ExportModelButton from '../model-export/ExportModelButton.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import FileTab from './FileTab.svelte';
  import type { Predictor } from './predictor.svelte.ts';
  import WhatIfTab from './WhatIfTab.svelte';

  const { project, predictor }: { project: Project; predictor: Predictor } = $props();
  const { result, tab, whatIf } = $derived(predictor);

  const summary = $derived.by(() => {
    if (tab === 'row')
      return whatIf.form ? `One row, as you type it · by ${whatIf.form.model}` : '';
    if (!result) return 'Use a model on new rows.';
    const { files, rows, model } = result.prediction;
    return `${listed(files.map(fileName), 2)} · ${counted(rows, 'row')} · by ${model}`;
  });

  // A run adds models while this is on show, and the best may then be another.
  const choice = $derived(
    JSON.stringify([predictor.model, predictor.runs.map(({ models }) => models.length)]),
  );
  $effect(() => {
    if (choice && predictor.hasModels) untrack(() => void whatIf.open());
  });
</script>

<Tabs.Root class="screen-tabs" bind:value={() => tab, (chosen) => predictor.show(chosen)}>
  <Screen title="Predict" {summary} fills={predictor.hasModels}>
    {#snippet tabs()}
      {#if predictor.hasModels}
        <Tabs.List class="screen-tab-list" aria-label="Predict">
          <Tabs.Trigger value="file">A file</Tabs.Trigger>
          <Tabs.Trigger value="row">What if</Tabs.Trigger>
        </Tabs.List>
      {/if}
    {/snippet}
    {#snippet actions()}
      {#if predictor.hasModels}
        <ExportModelButton model={predictor.model ?? whatIf.form?.model} />
      {/if}
    {/snippet}

    {#if predictor.hasModels}
      <Tabs.Content value="file" class="screen-tab scrolling">
        {#if tab === 'file'}<FileTab core={project.core} {predictor} />{/if}
      </Tabs.Content>
      <Tabs.Content value="row" class="screen-tab scrolling">
        {#if tab === 'row'}<WhatIfTab {predictor} />{/if}
      </Tabs.Content>
    {:else}
      <EmptyState
        Icon={WandSparkles}
        title="No model yet"
        help="Train one first. Then drop a file of new rows here to get a prediction for each."
        action="Go to Train"
        onaction={() => (project.screen = 'train')}
      />
    {/if}
  </Screen>
</Tabs.Root>
