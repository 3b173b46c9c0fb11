<script lang="ts">
  import FailureNotice from '../components/FailureNotice.svelte';
  import NeedsData from '../components/NeedsData.svelte';
  import Notice from '../components/Notice.svelte';
  import { describeEnding } from '../components/run-wording.ts';
  import Screen from '../components/Screen.svelte';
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
  import ValidationPanel from './ValidationPanel.svelte';

  interface Props {
    project: Project;
    training: Training;
    brokenStep: string | null;
    onmend: () => void;
  }

  const { project, training, brokenStep, onmend }: Props = $props();
  const { draft } = $derived(project);
  const { problems } = $derived(training);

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
        <div class="column">
          <TargetPanel {draft} {problems} />
          <ValidationPanel {draft} {training} />
        </div>
        <div class="column">
          <PlanPanel {training} threads={project.core.threads} />
          <LearnersPanel {training} />
          <StacksPanel {draft} {problems} />
          <SelectionPanel {draft} {problems} />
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
