<!-- @component An invitation to drop. The drop itself is taken by the whole window. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    help: string;
    isBusy: boolean;
    children: Snippet;
  }

  const { title, help, isBusy, children }: Props = $props();
</script>

<div class="zone">
  <span class="mark" class:turning={isBusy}>
    {#if isBusy}
      <LoaderCircle size={26} strokeWidth={1.5} />
    {:else}
      <FileUp size={26} strokeWidth={1.5} />
    {/if}
  </span>
  <h2 aria-live="polite">{title}</h2>
  <p>{help}</p>
  <fieldset class="row" disabled={isBusy}>{@render children()}</fieldset>
</div>

<style>
  .zone {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: var(--space-1);
    padding: var(--space-6);
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }

  .mark {
    display: flex;
    margin-bottom: var(--space-1);
    color: var(--accent-ink);
  }

  .turning {
    animation: turn 1s linear infinite;
  }

  h2 {
    font-size: var(--text-large);
  }

  p {
    max-width: 520px;
    margin-bottom: var(--space-3);
    color: var(--ink-faint);
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
