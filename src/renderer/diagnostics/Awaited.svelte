<!-- @component What stands in for an answer that has not come. -->
<script lang="ts">
  import type { Failure } from '../../shared/errors.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';

  interface Props {
    asking: { answer: unknown; failure: Failure | null; askAgain(): void };
    /** "Scoring the slices" */
    doing: string;
  }

  const { asking, doing }: Props = $props();
  const { answer, failure } = $derived(asking);
</script>

{#if failure?.kind === 'internal'}
  <FailureNotice {failure} />
{:else if failure}
  <Notice tone={failure.kind === 'cancelled' ? 'plain' : 'danger'}>
    {failure.message}
    {#snippet actions()}
      <button class="button quiet" onclick={() => asking.askAgain()}>Try again</button>
    {/snippet}
  </Notice>
{:else if !answer}
  <p class="help" role="status">{doing}…</p>
{/if}
