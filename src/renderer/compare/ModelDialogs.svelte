<script lang="ts">
  import { LONGEST_NAME, LONGEST_NOTE } from '../../shared/compare/requests.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import ExportModelDialog from '../model-export/ExportModelDialog.svelte';
  import type { ModelActions } from './model-actions.svelte.ts';

  const { actions }: { actions: ModelActions } = $props();
  const { dialog } = $derived(actions);
  const id = $props.id();

  let name = $derived(dialog?.kind === 'edit' ? dialog.model.name : '');
  let note = $derived(dialog?.kind === 'edit' ? dialog.model.note : '');

  function onclose(): void {
    actions.show(null);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (dialog?.kind === 'edit') void actions.edit(dialog.model, name, note);
  }

  function ondelete(): void {
    if (dialog?.kind === 'delete') void actions.delete(dialog.model);
    else if (dialog?.kind === 'deleteRun') void actions.deleteRun(dialog.run);
  }
</script>

{#snippet confirmation()}
  <button class="button" data-initial onclick={onclose}>Cancel</button>
  <button class="button danger" disabled={actions.isBusy} onclick={ondelete}>Delete</button>
{/snippet}

{#if dialog?.kind === 'edit'}
  <Dialog title="Rename or annotate" {onclose}>
    <form {id} class="column" {onsubmit}>
      <div class="field">
        <label for="{id}-name">Name</label>
        <input
          id="{id}-name"
          type="text"
          autocomplete="off"
          maxlength={LONGEST_NAME}
          data-initial
          onfocus={(event) => event.currentTarget.select()}
          bind:value={name}
        />
      </div>
      <div class="field">
        <label for="{id}-note">Note</label>
        <textarea id="{id}-note" rows="3" maxlength={LONGEST_NOTE} bind:value={note}></textarea>
      </div>
    </form>
    <FailureNotice failure={actions.failure} />
    {#snippet footer()}
      <button class="button" onclick={onclose}>Cancel</button>
      <button class="button primary" form={id} disabled={actions.isBusy || name.trim() === ''}>
        Save
      </button>
    {/snippet}
  </Dialog>
{:else if dialog?.kind === 'export'}
  <ExportModelDialog model={dialog.model.name} {onclose} />
{:else if dialog?.kind === 'delete'}
  {@const { run, model } = dialog}
  {@const stacks = run.models.filter(({ members }) =>
    members.some(({ name }) => name === model.name),
  )}
  <Dialog title="Delete {model.name}?" {onclose} footer={confirmation}>
    <p>
      This cannot be undone.
      {#if stacks.length > 0}
        It is a member of {listed(stacks.map(({ name }) => name))}, which will predict as before.
      {/if}
    </p>
    <FailureNotice failure={actions.failure} />
  </Dialog>
{:else if dialog?.kind === 'deleteRun'}
  {@const { name, models, trials } = dialog.run}
  <Dialog title="Delete {name}?" {onclose} footer={confirmation}>
    <p>
      This deletes its {counted(models.length, 'model')} and {counted(trials.length, 'trial')}, and
      cannot be undone.
    </p>
    <FailureNotice failure={actions.failure} />
  </Dialog>
{/if}

<style>
  textarea {
    padding: 6px var(--space-2);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
    font: inherit;
    resize: vertical;
  }
</style>
