<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import mark from '../shell/mark.svg?no-inline';
  import type { Core } from '../state/core.svelte.ts';
  import { Fetched } from './fetched.svelte.ts';
  import HostFactList from './HostFactList.svelte';

  const { core, onclose }: { core: Core; onclose: () => void } = $props();

  const fetched = new Fetched(() => core.ask('host.describe', {}));
</script>

<Dialog title="About Cairn" size="medium" {onclose}>
  <div class="row about">
    <img src={mark} alt="" width="56" height="56" />
    <div>
      <strong>Cairn {fetched.value?.versions.cairn}</strong>
      <p>From a table to a tuned, honestly scored model.</p>
      <p class="help">© 2026 The Cairn contributors. Free software under the MIT licence.</p>
    </div>
  </div>
  <FailureNotice failure={fetched.failure} />
  {#if fetched.value}<HostFactList facts={fetched.value} />{/if}
</Dialog>

<style>
  .about {
    gap: var(--space-4);
  }

  strong {
    font-size: var(--text-large);
  }
</style>
