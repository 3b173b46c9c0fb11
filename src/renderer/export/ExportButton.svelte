<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Draft } from '../state/draft.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import { Exporting } from './exporting.svelte.ts';

  const { draft }: { draft: Draft } = $props();
  const exporting = new Exporting(() => draft);
</script>

<button
  class="button"
  aria-haspopup="dialog"
  disabled={!draft.dataset}
  onclick={() => exporting.open()}
>
  <Download size={14} /> Export…
</button>
{#if exporting.isOpen}<ExportDialog {exporting} />{/if}
