<!-- @component Says what became of a run that did not finish, and offers to go on with it. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { Snippet } from 'svelte';
  import type { Run } from '../../shared/results.ts';
  import Notice from '../components/Notice.svelte';
  import { describeEnding } from '../components/run-wording.ts';
  import type { Training } from './training.svelte.ts';

  interface Props {
    run: Run;
    training: Training;
    /** Further actions. */
    children?: Snippet;
  }

  const { run, training, children }: Props = $props();
  const ending = $derived(describeEnding(run));
  const obstacle = $derived(training.obstacleTo(run));
</script>

{#if ending}
  <Notice tone={run.status === 'failed' ? 'danger' : 'plain'}>
    {ending}
    {#snippet actions()}
      {@render children?.()}
      <button
        class="button"
        title={obstacle ?? 'Do what is left of it. Nothing that it had finished is lost.'}
        disabled={obstacle !== null}
        onclick={() => training.resume(run)}
      >
        <Play size={11} fill="currentColor" /> Resume
      </button>
    {/snippet}
  </Notice>
{/if}
