<script lang="ts">
  import { counted } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { formatTimeLeft } from '../components/format.ts';
  import Warnings from '../components/Warnings.svelte';
  import ExportForm from './ExportForm.svelte';
  import type { Exporting } from './exporting.svelte.ts';
  import LegendTable from './LegendTable.svelte';

  const { exporting }: { exporting: Exporting } = $props();
  const { result, job, isBusy } = $derived(exporting);

  /** All else is disabled then, so the keyboard would have nowhere to be. */
  function focusWhileBusy(button: HTMLButtonElement): void {
    if (isBusy) button.focus();
  }
</script>

<Dialog title="Export the prepared table" onclose={() => exporting.dismiss()}>
  {#if result}
    {@const { rows, columns, legend, warnings } = result.answer}
    <p role="status">
      Saved {counted(rows, 'row')} and {counted(columns.length, 'column')} as
      <strong>{result.place}</strong>.
    </p>
    <Warnings {warnings} />
    {#if legend}<LegendTable {legend} />{/if}
    {#if exporting.legendSavedAt}
      <p role="status">Saved the legend as <strong>{exporting.legendSavedAt}</strong>.</p>
    {/if}
  {:else}
    <ExportForm {exporting} />
  {/if}
  <FailureNotice failure={exporting.failure} />

  {#snippet footer()}
    {#if result}
      {#if result.answer.legend}
        <button class="button" onclick={() => exporting.saveLegend()}>Save the legend…</button>
      {/if}
      <button
        class="button primary"
        onclick={() => exporting.dismiss()}
        {@attach (button) => button.focus()}
      >
        Done
      </button>
    {:else}
      {#if job}
        <progress aria-label="Progress of the export" value={job.fraction}></progress>
        <span class="help figures">
          {Math.floor(job.fraction * 100)}%
          {#if job.secondsLeft}· {formatTimeLeft(job.secondsLeft)} left{/if}
        </span>
      {/if}
      <button class="button" onclick={() => exporting.dismiss()} {@attach focusWhileBusy}>
        Cancel
      </button>
      <button
        class="button primary"
        disabled={isBusy || !exporting.canExport}
        onclick={() => exporting.start()}
      >
        Export
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  progress {
    flex: 1;
    min-width: 0;
  }
</style>
