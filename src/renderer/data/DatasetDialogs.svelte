<script lang="ts">
  import type { Dataset } from '../../shared/table.ts';
  import { counted } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Rereading } from '../import/importing.svelte.ts';
  import type { DatasetActions } from './dataset-actions.svelte.ts';
  import ReceiptDialog from './ReceiptDialog.svelte';

  interface Props {
    dataset: Dataset;
    actions: DatasetActions;
    onreread: (how: Rereading) => void;
  }

  const { dataset, actions, onreread }: Props = $props();
  const id = $props.id();

  let name = $derived(actions.dialog === 'rename' ? dataset.name : '');

  function onclose(): void {
    actions.show(null);
  }

  function reread(how: Rereading): void {
    onclose();
    onreread(how);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void actions.rename(dataset, name);
  }
</script>

{#if actions.dialog === 'receipt' || actions.dialog === 'warnings'}
  <ReceiptDialog
    {dataset}
    showsWarnings={actions.dialog === 'warnings'}
    onsettings={() => reread('settings')}
    {onclose}
  />
{:else if actions.dialog === 'rename'}
  <Dialog title="Rename the table" {onclose}>
    <form {id} class="field" {onsubmit}>
      <label for="{id}-name">Name</label>
      <input
        id="{id}-name"
        type="text"
        autocomplete="off"
        maxlength="200"
        data-initial
        onfocus={(event) => event.currentTarget.select()}
        bind:value={name}
      />
    </form>
    <FailureNotice failure={actions.failure} />
    {#snippet footer()}
      <button class="button" onclick={onclose}>Cancel</button>
      <button class="button primary" form={id} disabled={actions.isBusy || name.trim() === ''}>
        Rename
      </button>
    {/snippet}
  </Dialog>
{:else if actions.dialog === 'remove'}
  <Dialog title="Remove {dataset.name}?" {onclose}>
    <p>
      This deletes {counted(dataset.rows, 'row')} from the project, and cannot be undone. Your own files
      are not touched, and models trained on the table can still predict.
    </p>
    <FailureNotice failure={actions.failure} />
    {#snippet footer()}
      <button class="button" data-initial onclick={onclose}>Cancel</button>
      <button
        class="button danger"
        disabled={actions.isBusy}
        onclick={() => actions.remove(dataset)}
      >
        Remove
      </button>
    {/snippet}
  </Dialog>
{:else if actions.dialog === 'chooseAgain'}
  <Dialog title="Refresh {dataset.name}" {onclose}>
    <p>
      {dataset.origin !== 'upload'
        ? `This table was ${dataset.origin === 'paste' ? 'pasted' : 'made up'}, so there is no file to read again. You can choose one to take its place.`
        : 'A browser gives Cairn only a copy, so it cannot see changes to your file. Choose the file again.'}
      The table keeps its name and its import settings.
    </p>
    {#snippet footer()}
      <button class="button" onclick={() => reread('folder')}>Choose a folder…</button>
      <button class="button primary" data-initial onclick={() => reread('data')}>
        Choose a file…
      </button>
    {/snippet}
  </Dialog>
{:else if actions.dialog === 'upToDate'}
  <Dialog title="{dataset.name} is up to date" {onclose}>
    <p>Its files have not changed since they were imported.</p>
    {#snippet footer()}
      <button class="button primary" data-initial onclick={onclose}>OK</button>
    {/snippet}
  </Dialog>
{/if}
