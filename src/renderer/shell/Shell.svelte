<script lang="ts">
  import CompareScreen from '../compare/CompareScreen.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import DataScreen from '../data/DataScreen.svelte';
  import AppMenu from '../desktop/AppMenu.svelte';
  import PredictScreen from '../predict/PredictScreen.svelte';
  import PrepareScreen from '../prepare/PrepareScreen.svelte';
  import TrainScreen from '../train/TrainScreen.svelte';
  import Rail from './Rail.svelte';
  import type { Workbench } from './workbench.svelte.ts';
  import type { Workspace } from './workspace.ts';

  const { workbench, workspace }: { workbench: Workbench; workspace: Workspace } = $props();
  const { project, preparing, training, comparison, predictor } = $derived(workspace);
</script>

<div class="shell">
  <div class="side">
    <Rail {project} onclose={() => workbench.closeProject()} />
    <AppMenu commands={workbench.commands} />
  </div>
  <main>
    <div class="failures">
      <FailureNotice failure={workbench.failure} ondismiss={() => (workbench.failure = null)} />
      <FailureNotice title="Your last change is not saved" failure={project.draft.saveFailure} />
    </div>
    {#if project.screen === 'data'}
      <DataScreen
        {project}
        {training}
        isImporting={workbench.isOpening}
        onimport={(kind) => workbench.choose(kind)}
        onreread={(dataset, how) => workbench.reread(dataset, how)}
      />
    {:else if project.screen === 'prepare'}
      <PrepareScreen {project} {preparing} />
    {:else if project.screen === 'train'}
      <TrainScreen
        {project}
        {training}
        brokenStep={preparing.brokenStep}
        onmend={() => workspace.showBrokenStep()}
      />
    {:else if project.screen === 'compare'}
      <CompareScreen
        {project}
        {comparison}
        {training}
        onpredict={(model) => workspace.predictWith(model)}
      />
    {:else}
      <PredictScreen {project} {predictor} />
    {/if}
  </main>
</div>

<style>
  .shell {
    display: grid;
    grid-template: minmax(0, 1fr) / 188px minmax(0, 1fr);
    padding: var(--space-2) var(--space-2) var(--space-2) 0;
  }

  .side {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: 2px;
  }

  main {
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .failures:has(:global(*)) {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-5) 0;
  }
</style>
