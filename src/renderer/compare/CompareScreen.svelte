<script lang="ts">
  import ChartBar from '@lucide/svelte/icons/chart-bar';
  import { metrics } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import EmptyState from '../components/EmptyState.svelte';
  import { formatMoment } from '../components/format.ts';
  import Notice from '../components/Notice.svelte';
  import { describeEnding, describeRows } from '../components/run-wording.ts';
  import Screen from '../components/Screen.svelte';
  import Warnings from '../components/Warnings.svelte';
  import SearchPanel from '../results/SearchPanel.svelte';
  import SelectionPanel from '../results/SelectionPanel.svelte';
  import TrialTable from '../results/TrialTable.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import type { Comparison } from './comparison.svelte.ts';
  import Leaderboard from './Leaderboard.svelte';
  import Plots from './Plots.svelte';

  interface Props {
    project: Project;
    comparison: Comparison;
    onpredict: (model: string) => void;
  }

  const { project, comparison, onpredict }: Props = $props();
  const { run, metric } = $derived(comparison);

  function describeRun({ name, status, startedAt }: Run): string {
    return `${name} · ${status === 'finished' ? formatMoment(startedAt) : status}`;
  }
</script>

<Screen title="Compare" summary={run ? describeRows(run) : ''}>
  {#snippet actions()}
    {#if run}
      <select aria-label="Run" bind:value={() => run.id, (id) => comparison.showRun(id)}>
        {#each project.view.runs.toReversed() as option (option.id)}
          <option value={option.id}>{describeRun(option)}</option>
        {/each}
      </select>
      <select
        aria-label="Metric"
        bind:value={() => metric, (chosen) => (comparison.chosenMetric = chosen)}
      >
        {#each comparison.metrics as name (name)}
          <option value={name}>{metrics[name].label}</option>
        {/each}
      </select>
    {/if}
  {/snippet}

  {#if run}
    {@const ending = describeEnding(run)}
    {#if ending || run.status === 'running'}
      <Notice tone={run.status === 'failed' ? 'danger' : 'plain'}>
        {ending ?? 'This run is still going. Its models appear here as they are fitted.'}
        {#snippet actions()}
          <button class="button quiet" onclick={() => (project.screen = 'train')}>
            Go to Train
          </button>
        {/snippet}
      </Notice>
    {/if}
    <Warnings warnings={run.warnings} />
    {#key run.id}
      {#if comparison.model}
        <Leaderboard {run} {metric} allMetrics={comparison.metrics} {onpredict} />
        <Plots {run} model={comparison.model} {comparison} />
      {/if}
      <SelectionPanel {run} {metric} />
      <SearchPanel {run} {metric} />
      {#if run.trials.length > 0}<TrialTable {run} {metric} />{/if}
    {/key}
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

<style>
  select {
    max-width: 260px;
  }
</style>
