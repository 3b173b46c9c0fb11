<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import CopyButton from './CopyButton.svelte';
  import { Fetched } from './fetched.svelte.ts';

  const { core, onclose }: { core: Core; onclose: () => void } = $props();

  const fetched = new Fetched(() => core.ask('log.read', {}));
  const log = $derived(fetched.value);

  function showEnd(lines: HTMLElement): void {
    lines.scrollTop = lines.scrollHeight;
  }
</script>

<Dialog title="Log" summary={log?.path} size="large" {onclose}>
  <FailureNotice failure={fetched.failure} />
  {#if log}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="lines" role="region" aria-label="Latest entries" tabindex="0" {@attach showEnd}>
      {log.text || 'The log is empty, or cannot be written.'}
    </div>
  {/if}

  {#snippet footer()}
    <p class="help">It names your files and columns, but holds none of their cells.</p>
    <CopyButton text={log?.text} />
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .lines {
    height: 420px;
    padding: var(--space-2) var(--space-3);
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--sunken);
    font-family: ui-monospace, monospace;
    font-size: var(--text-small);
    white-space: pre-wrap;
  }

  p {
    flex: 1;
  }
</style>
