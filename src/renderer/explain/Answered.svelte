<!-- @component An answer with its notes, or else the wait for it, or why there is none. -->
<script lang="ts" generics="Answer extends object">
  import type { Snippet } from 'svelte';
  import type { Failure } from '../../shared/errors.ts';
  import FailureNotice from '../components/FailureNotice.svelte';

  interface Props {
    question: { answer: Answer | null; failure: Failure | null; isLoading: boolean; ask(): void };
    waiting: string;
    children: Snippet<[Answer]>;
  }

  const { question, waiting, children }: Props = $props();
  const { answer, failure, isLoading } = $derived(question);
  const notes = $derived(answer && 'notes' in answer ? (answer.notes as string[]) : []);
</script>

{#if answer}
  <div class="content" class:stale={isLoading} aria-busy={isLoading}>
    {@render children(answer)}
    {#if notes.length > 0}<p class="help">{notes.join(' ')}</p>{/if}
  </div>
{:else if isLoading}
  <p class="blank late" role="status">{waiting}</p>
{:else if failure?.kind === 'cancelled'}
  <div class="blank">
    <p>This was stopped before it was ready.</p>
    <button class="button" onclick={() => question.ask()}>Try again</button>
  </div>
{:else}
  <FailureNotice {failure} />
{/if}

<style>
  .content {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .stale {
    opacity: 0.4;
    transition: opacity 150ms 200ms;
  }

  .blank {
    display: grid;
    align-content: center;
    justify-items: center;
    gap: var(--space-3);
    min-height: 280px;
    color: var(--ink-faint);
  }

  .late {
    animation: appear 150ms 200ms backwards;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
