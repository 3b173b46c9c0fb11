<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import X from '@lucide/svelte/icons/x';
  import { formatCount } from '../../shared/wording.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Suggestion } from '../../shared/suggestions.ts';
  import type { Suggesting } from './suggesting.svelte.ts';

  const { suggesting, ontaken }: { suggesting: Suggesting; ontaken: () => void } = $props();
  const id = $props.id();

  const { offers, dismissedCount, isStale } = $derived(suggesting);
  let heading = $state<HTMLElement>();

  function take(offer: Suggestion): void {
    suggesting.take(offer);
    ontaken();
  }

  function dismiss(offer: Suggestion): void {
    suggesting.dismiss(offer);
    heading?.focus({ preventScroll: true });
  }
</script>

<FailureNotice title="There are no suggestions" failure={suggesting.failure} />
{#if offers.length + dismissedCount > 0}
  <div class="suggestions">
    <div class="row heading">
      <Lightbulb size={14} />
      <h3 {id} tabindex="-1" bind:this={heading}>Suggestions</h3>
      {#if dismissedCount > 0}
        <button class="button quiet" onclick={() => suggesting.restore()}>
          Show {formatCount(dismissedCount)} dismissed
        </button>
      {/if}
    </div>
    <ul aria-labelledby={id} aria-busy={isStale}>
      {#each offers as offer (offer.key)}
        <li>
          <div class="row">
            <span class="title">{offer.title}</span>
            <button
              class="button"
              aria-label="Apply: {offer.title}"
              disabled={isStale}
              onclick={() => take(offer)}
            >
              Apply
            </button>
            <button
              class="button icon"
              aria-label="Dismiss: {offer.title}"
              onclick={() => dismiss(offer)}
            >
              <X size={13} />
            </button>
          </div>
          <p class="help">{offer.reason}</p>
        </li>
      {/each}
    </ul>
  </div>
{/if}

<style>
  .suggestions {
    --control-height: 24px;
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }

  .heading {
    gap: 6px;
    height: 26px;
    color: var(--accent-ink);
  }

  h3 {
    flex: 1;
    outline: none;
    font-size: var(--text-small);
  }

  li {
    padding: 6px 0 var(--space-2);
    overflow-wrap: anywhere;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  li .row {
    gap: var(--space-1);
  }

  li .button {
    font-size: var(--text-small);
  }

  .title {
    flex: 1;
    font-weight: var(--medium);
  }
</style>
