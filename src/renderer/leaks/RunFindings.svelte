<script lang="ts">
  import type { Run } from '../../shared/results.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import FindingList from './FindingList.svelte';
  import { Mending } from './mending.svelte.ts';

  interface Props {
    project: Project;
    run: Run;
  }

  const { project, run }: Props = $props();
  const { core } = $derived(project);
  const mending = $derived(new Mending(project, () => run));
  const isMended = $derived(run.findings.some(({ remedy }) => mending.isApplied(remedy)));

  // A run that is refused never starts, and then the reason is shown here.
  $effect(() => {
    if (mending.hasStarted && core.job) project.screen = 'train';
  });
</script>

{#snippet footer()}
  <span>The next run will have the remedy. The scores below are still without it.</span>
  <button
    class="button primary"
    disabled={mending.isStarting || core.job !== null}
    onclick={() => mending.trainAgain()}
  >
    Train again
  </button>
{/snippet}

{#if run.findings.length > 0}
  {#key run.id}
    <FindingList
      {core}
      experiment={mending.experiment}
      findings={run.findings}
      isApplied={(remedy) => mending.isApplied(remedy)}
      onapply={(remedy) => mending.apply(remedy)}
      footer={isMended ? footer : undefined}
    />
  {/key}
  <FailureNotice failure={mending.failure} ondismiss={() => (mending.failure = null)} />
{/if}
