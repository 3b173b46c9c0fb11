<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import CopyProgress from './CopyProgress.svelte';

  const { project }: { project: Project } = $props();
  const { filing, core, view } = $derived(project);
  const id = $props.id();

  let path = $state(untrack(() => project.view.path));

  const isTyped = $derived(!['', view.path].includes(path.trim()));
  const isReady = $derived(!filing.isBusy && !core.job && (isTyped || !filing.asksForPath));

  function onsubmit(event: Event): void {
    event.preventDefault();
    if (isReady) void (filing.asksForPath ? filing.moveTo(path.trim()) : filing.moveByDialog());
  }
</script>

<Dialog title="Save as" size="medium" onclose={() => filing.close()}>
  <form {id} class="column" {onsubmit}>
    <p>
      {view.isReadOnly
        ? 'The read-only file stays where it is, and you go on working in a copy of it.'
        : 'The project moves, and is saved in its new place as you work. For a copy, use Share.'}
    </p>
    {#if filing.asksForPath}
      <div class="field">
        <label for="{id}-path">New place</label>
        <input
          id="{id}-path"
          type="text"
          autocomplete="off"
          spellcheck="false"
          aria-describedby="{id}-help"
          data-initial
          bind:value={path}
        />
        <p id="{id}-help" class="help">
          A path on the computer that runs Cairn. A name alone keeps it in the same folder.
        </p>
      </div>
    {/if}
  </form>
  {#if core.job}
    <Notice tone="plain">It cannot move during a job. Let that finish, or cancel it.</Notice>
  {/if}
  <FailureNotice failure={filing.failure} />
  {#snippet footer()}
    <CopyProgress fraction={core.copied} />
    <button class="button" onclick={() => filing.close()}>Cancel</button>
    <button class="button primary" type="submit" form={id} disabled={!isReady}>
      {filing.asksForPath ? 'Save' : 'Choose a place…'}
    </button>
  {/snippet}
</Dialog>
