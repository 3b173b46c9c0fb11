<!-- @component Tells how a saving ended. A failure floats, as its button may have no room for it. -->
<script lang="ts">
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Saving } from './saving.svelte.ts';

  const { saving }: { saving: Saving } = $props();
</script>

<span class="unseen" aria-live="polite">
  {saving.place === null ? '' : `Saved ${saving.place}`}
</span>
{#if saving.failure}
  <div class="failure" popover="manual" {@attach (element) => element.showPopover()}>
    <FailureNotice
      title="Not saved"
      failure={saving.failure}
      ondismiss={() => (saving.failure = null)}
    />
  </div>
{/if}

<style>
  .failure {
    inset: var(--space-5) var(--space-5) auto auto;
    width: 420px;
    padding: 0;
    border: 0;
    color: var(--ink);
    font-size: var(--text-body);
    white-space: normal;
    border-radius: var(--radius);
    box-shadow: var(--shadow-raised);
  }
</style>
