<script lang="ts">
  import AppMenu from '../desktop/AppMenu.svelte';
  import Desktop from '../desktop/Desktop.svelte';
  import { offerLog } from '../desktop/faults.ts';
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

  offerLog(() => workbench.commands.perform('showLog'));

  /** A browser's tab has no progress bar, so the title tells how far a run is. */
  const title = $derived.by(() => {
    const progress = core.job?.kind === 'train' ? `${Math.floor(core.job.fraction * 100)}% · ` : '';
    return workspace ? `${progress}${workspace.project.view.name} – Cairn` : 'Cairn';
  });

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
  <title>{title}</title>
</svelte:head>

<div class="window">
  {#if workspace}
    {#key workspace}
      <Shell {workbench} {workspace} />
    {/key}
  {:else if workbench.isConnected}
    <div class="start">
      <StartScreen {workbench} />
      <div class="corner"><AppMenu commands={workbench.commands} /></div>
    </div>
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

<Desktop {workbench} />
<DropOverlay action={dropAction} onfiles={(files) => workbench.drop(files)} />

<style>
  .window {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100vh;
  }

  .start {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .corner {
    position: absolute;
    bottom: var(--space-2);
    left: 0;
  }
</style>
