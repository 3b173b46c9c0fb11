<script lang="ts">
  import { untrack } from 'svelte';
  import type { ImportOptions } from '../../shared/import-options.ts';
  import { listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { fileName } from '../components/format.ts';
  import { describeDetected } from '../import/option-wording.ts';
  import OptionsForm from '../import/OptionsForm.svelte';
  import PreviewTable from '../import/PreviewTable.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import type { Predictor } from './predictor.svelte.ts';
  import { Reading } from './reading.svelte.ts';

  interface Props {
    core: Core;
    predictor: Predictor;
    onclose: () => void;
  }

  const { core, predictor, onclose }: Props = $props();

  const reading = untrack(
    () =>
      new Reading(core, predictor.paths, predictor.result?.prediction.options ?? predictor.options),
  );
  const { options, preview, failure } = $derived(reading);
  const found = $derived(preview?.receipt.files.at(0));

  function edit(edited: ImportOptions): void {
    reading.edit(edited);
  }

  function apply(): void {
    predictor.setOptions(options, preview?.columns.map(({ name }) => name) ?? []);
    onclose();
  }
</script>

<Dialog
  title="How to read {listed(predictor.paths.map(fileName), 2)}"
  summary={found ? describeDetected(found).join(' · ') : ''}
  size="full"
  {onclose}
>
  <div class="sides">
    <div class="column form"><OptionsForm {options} {preview} onedit={edit} /></div>
    <div class="rows">
      {#if failure}
        <div class="failure"><FailureNotice {failure} /></div>
      {:else if preview}
        <PreviewTable {preview} {options} onedit={edit} />
      {:else}
        <p class="help blank">Reading the first rows…</p>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    <p class="help hint">
      The model’s columns keep their training types, and their training spelling where this file
      leaves it open.
    </p>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={apply}>Predict again</button>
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

  .failure {
    padding: var(--space-3);
  }

  .blank {
    margin: auto;
  }

  .hint {
    margin-right: auto;
  }
</style>
