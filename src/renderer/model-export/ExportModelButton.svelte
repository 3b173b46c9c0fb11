<script lang="ts">
  import PackageOpen from '@lucide/svelte/icons/package-open';
  import ExportModelDialog from './ExportModelDialog.svelte';

  /** The model's name. Without one, the button is disabled. */
  const { model }: { model: string | undefined } = $props();

  let isOpen = $state(false);
</script>

<button
  class="button"
  aria-haspopup="dialog"
  disabled={model === undefined}
  onclick={() => (isOpen = true)}
>
  <PackageOpen size={14} /> Export the model…
</button>
{#if isOpen && model !== undefined}
  <ExportModelDialog {model} onclose={() => (isOpen = false)} />
{/if}
