<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import { CHECK_TITLES, formatCheckup, verdictOf } from '../../shared/desktop/checkup.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import CopyButton from './CopyButton.svelte';
  import { Fetched } from './fetched.svelte.ts';
  import HostFactList from './HostFactList.svelte';

  const { core, onclose }: { core: Core; onclose: () => void } = $props();

  const fetched = new Fetched(() => core.ask('host.check', {}));
  const checkup = $derived(fetched.value);
</script>

<Dialog title="Check this installation" size="medium" {onclose}>
  <FailureNotice failure={fetched.failure} />
  {#if checkup}
    <ul>
      {#each checkup.checks as { name, ok, detail, advice } (name)}
        {@const Icon = ok ? CircleCheck : CircleX}
        <li class:failed={!ok}>
          <span class="row">
            <Icon size={15} role="img" aria-label={ok ? 'Passed' : 'Failed'} />
            <strong>{CHECK_TITLES[name]}</strong>
          </span>
          <span>{detail}</span>
          {#if advice}<span class="advice">{advice}</span>{/if}
        </li>
      {/each}
    </ul>
    {#each checkup.warnings as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
    <HostFactList facts={checkup} />
  {:else if fetched.isWaiting}
    <p>Trying threads, SQLite, zstd, SIMD and shared memory.</p>
  {/if}

  {#snippet footer()}
    <p class="verdict" role="status">
      {fetched.isWaiting ? 'Checking…' : checkup && verdictOf(checkup)}
    </p>
    <CopyButton text={checkup && formatCheckup(checkup).join('\n')} />
    <button class="button" onclick={() => fetched.isWaiting || fetched.load()}>Check again</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  ul {
    display: grid;
    gap: var(--space-2);
  }

  li {
    display: grid;
    grid-template-columns: 128px minmax(0, 1fr);
    align-items: start;
    gap: 2px var(--space-2);
    color: var(--ink-soft);
  }

  li :global(svg) {
    color: var(--series-2);
  }

  .failed,
  .failed :global(svg) {
    color: var(--danger);
  }

  strong,
  .advice {
    color: var(--ink);
  }

  strong,
  .verdict {
    font-weight: var(--medium);
  }

  .advice {
    grid-column: 2;
  }

  .verdict {
    flex: 1;
  }
</style>
