<script lang="ts">
  import { formatTimeLeft } from '../components/format.ts';
  import type { Importing } from './importing.svelte.ts';

  const { importing }: { importing: Importing } = $props();

  const job = $derived(importing.stage === 'importing' ? importing.core.job : null);
  const fraction = $derived(job?.fraction ?? importing.uploaded ?? 0);
  const isWaiting = $derived(importing.stage === 'waiting');
  const activity = $derived.by(() => {
    if (importing.uploaded !== null) return 'Copying from the browser';
    return importing.stage === 'importing' ? 'Importing' : 'Opening';
  });
</script>

<div class="row progress">
  {#if importing.uploaded !== null || !isWaiting}
    <strong role="status">{activity}</strong>
    <progress aria-label="Progress of the import" value={fraction}></progress>
    <span class="help figures clipped">
      {Math.floor(fraction * 100)}%
      {#if job?.secondsLeft}· {formatTimeLeft(job.secondsLeft)} left{/if}
      {#if !isWaiting}· Changing a setting stops the import.{/if}
    </span>
  {:else if importing.preview}
    <span class="help">Types come from all the rows, so later ones may yet change them.</span>
  {/if}
</div>

<style>
  .progress {
    flex: 1;
    gap: var(--space-3);
  }

  progress {
    flex: none;
    width: 200px;
  }
</style>
