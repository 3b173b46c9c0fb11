<script lang="ts">
  import { learnerNames } from '../../shared/learners/registry.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import NeedsData from '../components/NeedsData.svelte';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import { describeEnding } from '../components/run-wording.ts';
  import Screen from '../components/Screen.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import LearnerCard from './LearnerCard.svelte';
  import LiveRun from './LiveRun.svelte';
  import RunSettings from './RunSettings.svelte';
  import TrainButton from './TrainButton.svelte';
  import type { Training } from './training.svelte.ts';

  interface Props {
    project: Project;
    training: Training;
    brokenStep: string | null;
    onmend: () => void;
  }

  const { project, training, brokenStep, onmend }: Props = $props();
  const { draft } = $derived(project);

  const ending = $derived(training.lastRun && describeEnding(training.lastRun));
</script>

{#if training.isRunning}
  <LiveRun run={training.liveRun} job={project.core.job} />
{:else}
  <Screen title="Train" summary="Try each learner’s settings, keep the best, and stack them.">
    {#snippet actions()}
      {#if draft.dataset}
        <span class="outlook clipped figures" title={training.outlook}>{training.outlook}</span>
        <TrainButton {training} />
      {/if}
    {/snippet}
    {#if draft.dataset}
      <FailureNotice failure={training.failure} ondismiss={() => (training.failure = null)} />
      {#if brokenStep}
        <Notice tone="warning">
          <strong>The recipe has a broken step.</strong>
          {brokenStep}
          {#snippet actions()}
            <button class="button quiet" onclick={onmend}>Mend it in Prepare</button>
          {/snippet}
        </Notice>
      {/if}
      {#if ending && !training.failure}
        <Notice tone="plain">
          {ending}
          {#snippet actions()}
            <button class="button quiet" onclick={() => (project.screen = 'compare')}>
              See it in Compare
            </button>
          {/snippet}
        </Notice>
      {/if}
      <div class="layout">
        <Panel
          title="Learners"
          help="List values with commas between. Every combination, or setting, is tried."
          flush
        >
          {#each learnerNames as learner (learner)}
            <LearnerCard {learner} {training} experiment={draft.experiment} />
          {/each}
        </Panel>
        <RunSettings {draft} problems={training.plan.fieldProblems} />
      </div>
    {:else}
      <NeedsData {project} />
    {/if}
  </Screen>
{/if}

<style>
  .outlook {
    max-width: 36vw;
    margin-right: var(--space-1);
    color: var(--ink-soft);
  }

  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) clamp(280px, 28%, 360px);
    align-items: start;
    gap: var(--space-4);
  }
</style>
