<script lang="ts">
  import ChartBar from '@lucide/svelte/icons/chart-bar';
  import { Tabs } from 'bits-ui';
  import type { Run } from '../../shared/results.ts';
  import EditRunButton from '../autopilot/EditRunButton.svelte';
  import Logbook from '../autopilot/Logbook.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Notice from '../components/Notice.svelte';
  import Screen from '../components/Screen.svelte';
  import Warnings from '../components/Warnings.svelte';
  import SideBySide from '../diagnostics/SideBySide.svelte';
  import Slices from '../diagnostics/Slices.svelte';
  import Why from '../explain/Why.svelte';
  import RunFindings from '../leaks/RunFindings.svelte';
  import ReportButton from '../report/ReportButton.svelte';
  import SearchPanel from '../results/SearchPanel.svelte';
  import SelectionPanel from '../results/SelectionPanel.svelte';
  import TrialTable from '../results/TrialTable.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import type { Training } from '../train/training.svelte.ts';
  import UnfinishedRun from '../train/UnfinishedRun.svelte';
  import { TAB_LABELS, type Comparison } from './comparison.svelte.ts';
  import Leaderboard from './Leaderboard.svelte';
  import ModelDialogs from './ModelDialogs.svelte';
  import ScopeBar from './ScopeBar.svelte';

  interface Props {
    project: Project;
    comparison: Comparison;
    training: Training;
    onpredict: (model: string) => void;
  }

  const { project, comparison, training, onpredict }: Props = $props();
  const { run, metric, entries, tab } = $derived(comparison);

  $effect(() => comparison.refresh());
</script>

{#snippet status(run: Run)}
  {#snippet toTrain()}
    <button class="button quiet" onclick={() => (project.screen = 'train')}>Go to Train</button>
  {/snippet}
  {#if run.status === 'running'}
    <Notice tone="plain" actions={toTrain}>
      This run is still going. Its models appear here as they are fitted.
    </Notice>
  {/if}
  <UnfinishedRun {run} {training} children={toTrain} />
{/snippet}

{#snippet content(run: Run)}
  {#if tab === 'search'}
    {@render status(run)}
    {#key run.id}
      {#if run.autopilot}<Logbook {run} />{/if}
      <SelectionPanel {run} {metric} />
      <SearchPanel {run} {metric} />
      {#if run.trials.length > 0}<TrialTable {run} {metric} />{/if}
    {/key}
  {:else if tab === 'leaderboard'}
    {@render status(run)}
    <RunFindings {project} {run} />
    <Warnings warnings={run.warnings} />
    {#if entries.length > 0}<Leaderboard {comparison} {onpredict} />{/if}
  {:else if entries.length === 0}
    <Notice tone="plain">“{run.name}” has no model to look at.</Notice>
  {:else if tab === 'sideBySide'}
    <SideBySide {project} {entries} {metric} />
  {:else if tab === 'slices'}
    <Slices {project} {entries} {metric} />
  {:else}
    <Why {project} {entries} {metric} />
  {/if}
{/snippet}

<Tabs.Root class="screen-tabs" bind:value={() => tab, (chosen) => (comparison.tab = chosen)}>
  <Screen title="Compare" summary="" fills={run !== undefined}>
    {#snippet tabs()}
      {#if run}
        <Tabs.List class="screen-tab-list" aria-label="Compare">
          {#each Object.entries(TAB_LABELS) as [value, label] (value)}
            <Tabs.Trigger {value}>{label}</Tabs.Trigger>
          {/each}
        </Tabs.List>
      {/if}
    {/snippet}
    {#snippet actions()}
      {#if run}
        <EditRunButton {project} {run} />
        <ReportButton {project} {run} isAlone={comparison.onlyRun !== undefined} />
      {/if}
    {/snippet}

    {#if run}
      <ScopeBar {comparison} />
      {#each Object.keys(TAB_LABELS) as value (value)}
        <Tabs.Content {value} class="screen-tab scrolling">
          {#if value === tab}<div class="panels">{@render content(run)}</div>{/if}
        </Tabs.Content>
      {/each}
    {:else}
      <EmptyState
        Icon={ChartBar}
        title="Nothing to compare yet"
        help="Choose a target and press Train. Every model then appears here, with its scores and plots."
        action="Go to Train"
        onaction={() => (project.screen = 'train')}
      />
    {/if}
  </Screen>
</Tabs.Root>
<ModelDialogs actions={comparison.actions} />

<style>
  .panels {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    gap: var(--space-4);
    width: 100%;
    max-width: 1760px;
    margin-inline: auto;
  }
</style>
