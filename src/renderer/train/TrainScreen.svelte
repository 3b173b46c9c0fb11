<script lang="ts">
  import ApproachChoice from '../autopilot/ApproachChoice.svelte';
  import AutopilotPanel from '../autopilot/AutopilotPanel.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import NeedsData from '../components/NeedsData.svelte';
  import Notice from '../components/Notice.svelte';
  import Screen from '../components/Screen.svelte';
  import DraftFindings from '../leaks/DraftFindings.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import LearnersPanel from './LearnersPanel.svelte';
  import LiveRun from './LiveRun.svelte';
  import PlanPanel from './PlanPanel.svelte';
  import RunSettings from './RunSettings.svelte';
  import SelectionPanel from './SelectionPanel.svelte';
  import StacksPanel from './StacksPanel.svelte';
  import TargetPanel from './TargetPanel.svelte';
  import TrainButton from './TrainButton.svelte';
  import type { Training } from './training.svelte.ts';
  import UnfinishedRun from './UnfinishedRun.svelte';
  import ValidationPanel from './ValidationPanel.svelte';

  interface Props {
    project: Project;
    training: Training;
    brokenStep: string | null;
    onmend: () => void;
  }

  const { project, training, brokenStep, onmend }: Props = $props();
  const { draft } = $derived(project);
  const { problems, approach } = $derived(training);
</script>

{#if training.isRunning}
  <LiveRun run={training.liveRun} job={project.core.job} budget={training.liveBudget} />
{:else}
  <Screen
    title="Train"
    summary={approach.isAutopilot
      ? 'Give it a target and some time.'
      : 'Try each learner’s settings, keep the best, and stack them.'}
  >
    {#snippet actions()}
      {#if draft.dataset?.hasRows}
        <span class="outlook clipped figures" title={training.outlook}>{training.outlook}</span>
        <TrainButton {training} />
      {/if}
    {/snippet}
    {#if draft.dataset?.hasRows}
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
      {#if draft.loaded}
        <Notice tone="plain">
          The forms now hold the experiment of “{draft.loaded.run}”, its recipe too.
          {#snippet actions()}
            <button class="button quiet" onclick={() => draft.unload()}>Put back what I had</button>
          {/snippet}
        </Notice>
      {:else if training.lastRun && !training.failure}
        <UnfinishedRun run={training.lastRun} {training}>
          <button class="button quiet" onclick={() => (project.screen = 'compare')}>
            See it in Compare
          </button>
        </UnfinishedRun>
      {/if}
      <DraftFindings {project} />
      <div class="layout">
        <div class="column">
          <TargetPanel {draft} {problems} />
          <ValidationPanel {draft} {training} />
        </div>
        <div class="column">
          <ApproachChoice {approach} />
          {#if approach.isAutopilot}
            <AutopilotPanel {project} {training} />
          {:else}
            <PlanPanel {training} threads={project.core.threads} />
            <LearnersPanel {training} />
            <StacksPanel {draft} {problems} />
            <SelectionPanel {draft} {problems} />
          {/if}
          <RunSettings {draft} {problems} />
        </div>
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
    grid-template-columns: clamp(290px, 28%, 360px) minmax(0, 1fr);
    align-items: start;
    gap: var(--space-4);
  }
</style>
