<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Failure } from '../../shared/errors.ts';
  import LogPointer from '../desktop/LogPointer.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    failure: Failure | null;
    title?: string;
    ondismiss?: () => void;
  }

  const { failure, title, ondismiss }: Props = $props();
</script>

{#if failure}
  <Notice tone="danger">
    {#if title}
      <strong>{title}.</strong>
    {:else if failure.kind === 'internal'}
      <strong>Something went wrong in Cairn.</strong>
    {/if}
    {failure.message}
    {#if failure.kind === 'internal'}<LogPointer {failure} />{/if}
    {#if failure.stack}
      <details class="help">
        <summary>Details for a bug report</summary>
        <pre>{failure.stack}</pre>
      </details>
    {/if}
    {#snippet actions()}
      {#if ondismiss}
        <button class="button icon" aria-label="Dismiss" onclick={ondismiss}>
          <X size={14} />
        </button>
      {/if}
    {/snippet}
  </Notice>
{/if}

<style>
  pre {
    white-space: pre-wrap;
  }
</style>
