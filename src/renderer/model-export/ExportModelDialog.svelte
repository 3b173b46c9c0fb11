<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import ExportReceipt from './ExportReceipt.svelte';
  import FormatChoice from './FormatChoice.svelte';
  import { ModelExporting } from './model-exporting.svelte.ts';

  const { model, onclose }: { model: string; onclose: () => void } = $props();

  const exporting = new ModelExporting();
  const { result, isBusy } = $derived(exporting);

  function dismiss(): void {
    if (isBusy) exporting.cancel();
    else onclose();
  }

  /** All else is disabled then, so the keyboard would have nowhere to be. */
  function focusWhileBusy(button: HTMLButtonElement): void {
    if (isBusy) button.focus();
  }
</script>

<Dialog title="Export {model}" size="medium" onclose={dismiss}>
  {#if result}
    <ExportReceipt saved={result} />
  {:else}
    <FormatChoice {exporting} />
  {/if}
  <FailureNotice failure={exporting.failure} />

  {#snippet footer()}
    {#if result}
      <button class="button primary" onclick={onclose} {@attach (button) => button.focus()}>
        Done
      </button>
    {:else}
      {#if isBusy}<progress aria-label="Exporting"></progress>{/if}
      <button class="button" onclick={dismiss} {@attach focusWhileBusy}>Cancel</button>
      <button class="button primary" disabled={isBusy} onclick={() => exporting.start(model)}>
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
