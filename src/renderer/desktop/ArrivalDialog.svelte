<script lang="ts">
  import { describeStopping } from '../../shared/desktop/stopping.ts';
  import { listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import type { Workbench } from '../shell/workbench.svelte.ts';
  import { holdsProject, type Arrival } from './arrivals.svelte.ts';

  const { workbench, arrival }: { workbench: Workbench; arrival: Arrival } = $props();
  const { arrivals, core, workspace, importing, study } = $derived(workbench);

  const isProject = $derived(holdsProject(arrival.offer));
  const open = $derived(workspace?.project.view);
  const mayBeAdded = $derived(!isProject && open !== undefined && !open.isReadOnly);
</script>

<Dialog title="Open {listed(arrival.offer.names, 2)}?" onclose={() => arrivals.dismiss()}>
  {#if open && mayBeAdded}
    <p>Add this table to <strong>{open.name}</strong>, or start a new project with it?</p>
  {:else if open}
    <p>
      Cairn has one project open at a time. <strong>{open.name}</strong> is saved, and will close.
    </p>
  {:else}
    <p>Cairn has one project open at a time.</p>
  {/if}
  {#if core.job}
    <Notice tone="warning">{describeStopping(core.job)}</Notice>
  {:else if importing || study}
    <Notice tone="warning">The import that you have begun will be given up.</Notice>
  {:else if workspace?.project.filing.isBusy}
    <Notice tone="warning">The copy that is being written will be given up.</Notice>
  {/if}

  {#snippet footer()}
    <button class="button" data-initial onclick={() => arrivals.dismiss()}>
      {core.job ? 'Keep working' : 'Cancel'}
    </button>
    {#if mayBeAdded}
      <button class="button" onclick={() => arrivals.accept()}>
        {core.job ? 'Stop and add' : 'Add to this project'}
      </button>
    {/if}
    <button class="button primary" onclick={() => arrivals.accept({ startsProject: !isProject })}>
      {#if mayBeAdded}
        {core.job ? 'Stop and start anew' : 'New project'}
      {:else}
        {core.job ? 'Stop and open' : 'Open'}
      {/if}
    </button>
  {/snippet}
</Dialog>
