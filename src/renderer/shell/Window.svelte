<script lang="ts">
  import ImportDialog from '../import/ImportDialog.svelte';
  import { pastedCells } from '../import/pasting.ts';
  import StartScreen from '../start/StartScreen.svelte';
  import StudyDialog from '../start/StudyDialog.svelte';
  import DropOverlay from './DropOverlay.svelte';
  import JobBar from './JobBar.svelte';
  import Shell from './Shell.svelte';
  import type { Workbench } from './workbench.svelte.ts';

  const { workbench }: { workbench: Workbench } = $props();
  const { workspace, core } = $derived(workbench);

  const dropAction = $derived.by(() => {
    if (workbench.study) return 'Drop to use in the study';
    if (workbench.dropPredicts) return 'Drop to predict these rows';
    return workspace ? 'Drop to add a table, or to open a project' : 'Drop to open';
  });

  function onpaste(event: ClipboardEvent): void {
    const cells = workbench.takesPaste ? pastedCells(event) : null;
    if (!cells) return;
    event.preventDefault();
    void workbench.paste(cells);
  }
</script>

<svelte:document {onpaste} />

<svelte:head>
  <title>{workspace ? `${workspace.project.view.name} – Cairn` : 'Cairn'}</title>
</svelte:head>

<div class="window">
  {#if workspace}
    {#key workspace}
      <Shell {workbench} {workspace} />
    {/key}
  {:else if workbench.isConnected}
    <StartScreen {workbench} />
  {/if}
  {#if core.job && !workbench.importing?.isShown && !workbench.study}
    <JobBar job={core.job} training={workspace?.training} oncancel={() => workbench.cancelJob()} />
  {/if}
</div>

{#if workbench.importing?.isShown}
  {#key workbench.importing}
    <ImportDialog importing={workbench.importing} />
  {/key}
{/if}

{#if workbench.study}
  <StudyDialog
    opening={workbench.study}
    job={core.job}
    onopen={(trains) => workbench.openStudy(trains)}
    onclose={() => workbench.showStudy(null)}
  />
{/if}

<DropOverlay action={dropAction} onfiles={(files) => workbench.drop(files)} />

<style>
  .window {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100vh;
  }
</style>
