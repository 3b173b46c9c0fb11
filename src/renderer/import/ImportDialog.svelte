<script lang="ts">
  import type { ImportOptions } from '../../shared/import-options.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import type { Importing } from './importing.svelte.ts';
  import ImportProgress from './ImportProgress.svelte';
  import { describeDetected } from './option-wording.ts';
  import OptionsForm from './OptionsForm.svelte';
  import PreviewTable from './PreviewTable.svelte';

  const { importing }: { importing: Importing } = $props();
  const { options, preview, previewFailure, replaces, source, stage } = $derived(importing);

  const title = $derived(
    replaces ? `Import settings of ${replaces.name}` : `Import ${listed(importing.names, 2)}`,
  );
  const found = $derived(preview?.receipt.files.at(0));
  const summary = $derived(
    [
      ...(preview && preview.files.length > 1 ? [counted(preview.files.length, 'file')] : []),
      ...(found ? describeDetected(found) : []),
    ].join(' · '),
  );
  const sheets = $derived(found?.sheets?.length ?? 0);
  const failure = $derived(source === 'gone' ? null : (importing.failure ?? previewFailure));

  const GONE = {
    disk: 'The files that this table was read from have been moved or deleted.',
    upload: 'The browser gave Cairn only a temporary copy of this table’s files, and it is gone.',
    paste: 'This table was pasted, so there is no file to read again.',
    synthetic: 'This table is synthetic, so there is no file to read again.',
  };

  function edit(edited: ImportOptions): void {
    importing.edit(edited);
  }
</script>

<Dialog {title} {summary} size="full" onclose={() => importing.cancel()}>
  <div class="sides">
    <div class="column form">
      <OptionsForm {options} {preview} onedit={edit} />
    </div>
    <div class="rows">
      <div class="notices">
        <FailureNotice {failure} />
        {#if replaces && source === 'gone'}
          <Notice tone="warning">
            {GONE[replaces.origin]} Its rows are safe in the project.
            {#snippet actions()}
              <button class="button quiet" onclick={() => importing.chooseAgain('data')}>
                Choose a file…
              </button>
              <button class="button quiet" onclick={() => importing.chooseAgain('folder')}>
                Choose a folder…
              </button>
            {/snippet}
          </Notice>
        {:else if source === 'changed' && replaces?.origin === 'disk' && stage === 'waiting'}
          <Notice tone="plain">The table will be read from its files as they are now.</Notice>
        {:else if sheets > 1 && !replaces && !failure}
          <Notice tone="plain">This workbook has {sheets} sheets. Choose the one to import.</Notice>
        {/if}
      </div>
      {#if preview && !previewFailure}
        <PreviewTable {preview} {options} onedit={edit} />
        {#if preview.warnings.length > 0}
          <details>
            <summary>{counted(preview.warnings.length, 'warning')} about the first rows</summary>
            <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must scroll it) -->
            <ul tabindex="0">
              {#each preview.warnings as warning, index (index)}<li>{warning}</li>{/each}
            </ul>
          </details>
        {/if}
      {:else if source !== 'gone'}
        <p class="help blank">
          {#if failure}
            The first rows appear here as soon as the settings fit the file.
          {:else if importing.uploaded !== null}
            This kind of file can be shown only when all of it has been copied.
          {:else}
            Reading the first rows…
          {/if}
        </p>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    <ImportProgress {importing} />
    <button class="button" onclick={() => importing.cancel()}>Cancel</button>
    <button
      class="button primary"
      disabled={stage !== 'waiting' || source === 'gone'}
      onclick={() => importing.start()}
    >
      {replaces ? 'Import again' : 'Import'}
    </button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 332px minmax(0, 1fr);
    min-height: 0;
  }

  .form {
    gap: var(--space-5);
    padding: var(--space-4);
    overflow-y: auto;
    border-right: 1px solid var(--line);
  }

  .rows {
    display: flex;
    flex-direction: column;
  }

  .notices:has(:global(*)) {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-3) var(--space-1);
  }

  .blank {
    margin: auto;
  }

  details {
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--line);
    font-size: var(--text-small);
  }

  summary {
    color: var(--warning);
    cursor: pointer;
  }

  ul {
    max-height: 22vh;
    overflow-y: auto;
  }

  li {
    margin-top: var(--space-1);
  }
</style>
