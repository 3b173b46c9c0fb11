<!-- @component Tells how a saving ended. A failure floats, as its button may have no room for it. -->
<script lang="ts">
  import { Portal } from 'bits-ui';
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Saving } from './saving.svelte.ts';

  const { saving }: { saving: Saving } = $props();
</script>

<span class="unseen" aria-live="polite">
  {saving.place === null ? '' : `Saved ${saving.place}`}
</span>
{#if saving.failure}
  <Portal>
    <div class="failure">
      <FailureNotice
        title="Not saved"
        failure={saving.failure}
        ondismiss={() => (saving.failure = null)}
      />
    </div>
  </Portal>
{/if}

<style>
  .failure {
    position: fixed;
    top: var(--space-5);
    right: var(--space-5);
    z-index: 20;
    width: 420px;
    border-radius: var(--radius);
    box-shadow: var(--shadow-raised);
  }
</style>
