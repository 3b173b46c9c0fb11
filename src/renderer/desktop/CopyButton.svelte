<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';

  const { text }: { text: string | undefined } = $props();

  let last = $state.raw<{ text: string; isCopied: boolean }>();
  const isCopied = $derived(last?.text === text ? last?.isCopied : undefined);

  async function copy(text: string): Promise<void> {
    const writing = navigator.clipboard.writeText(text);
    last = { text, isCopied: await writing.then(() => true).catch(() => false) };
  }
</script>

<button class="button" aria-live="polite" disabled={!text} onclick={() => copy(text ?? '')}>
  {#if isCopied}
    <Check size={14} /> Copied
  {:else}
    <Copy size={14} />
    {isCopied === false ? 'Not allowed: select the text' : 'Copy'}
  {/if}
</button>
