<script lang="ts">
  import type { JobProgress } from '../../shared/progress.ts';
  import { formatBytes } from '../../shared/wording.ts';
  import { formatTimeLeft } from '../components/format.ts';
  import Lanes from '../components/Lanes.svelte';
  import type { Training } from '../train/training.svelte.ts';

  interface Props {
    job: JobProgress;
    training: Training | undefined;
    oncancel: () => void;
  }

  const { job, training, oncancel }: Props = $props();
  const percent = $derived(Math.floor(job.fraction * 100));
</script>

<section aria-label="Running job">
  <div class="title">
    <div class="row">
      <strong class="clipped" role="status">{job.title}</strong>
      <span class="help figures">{percent}%</span>
    </div>
    <div class="track" role="progressbar" aria-label="Progress" aria-valuenow={percent}>
      <div style:width="{job.fraction * 100}%"></div>
    </div>
  </div>
  <Lanes {job} compact />
  <dl class="figures">
    <div>
      <dt class="help">Memory</dt>
      <dd>{formatBytes(job.memoryBytes)}</dd>
    </div>
    <div>
      <dt class="help">Time left</dt>
      <dd>{formatTimeLeft(job.secondsLeft)}</dd>
    </div>
  </dl>
  <div class="row">
    {#if training && training.liveBudget !== null}
      <button
        class="button stop"
        disabled={!training.canStop}
        title="Start nothing more, and combine the models that are finished."
        onclick={() => training.stop()}
      >
        {training.isStopping ? 'Combining…' : 'Stop and keep the best'}
      </button>
    {/if}
    <button class="button" onclick={oncancel}>Cancel</button>
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 240px minmax(0, 1fr) auto auto;
    align-items: center;
    gap: var(--space-5);
    height: 56px;
    padding: 0 var(--space-4) var(--space-2);
  }

  .title .row {
    justify-content: space-between;
  }

  .track {
    height: 4px;
    margin-top: 6px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line);
  }

  .track div {
    height: 100%;
    background: var(--accent);
    transition: width 100ms linear;
  }

  /* Its wording changes, and the lanes should not move. */
  .stop {
    min-width: 168px;
  }

  dl {
    display: grid;
    grid-template-columns: 72px 88px;
    line-height: 1.3;
    white-space: nowrap;
  }
</style>
