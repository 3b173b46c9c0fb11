<script lang="ts">
  import ChartBar from '@lucide/svelte/icons/chart-bar';
  import { metricNames, metrics } from '../../shared/metrics.ts';
  import { rank, type Run } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import EmptyState from '../components/EmptyState.svelte';
  import { formatMoment } from '../components/format.ts';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import { describeEnding, describeRows } from '../components/run-wording.ts';
  import Screen from '../components/Screen.svelte';
  import TrialTable from '../components/TrialTable.svelte';
  import Warnings from '../components/Warnings.svelte';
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

  const failed = $derived(run?.trials.filter(({ error }) => error !== null) ?? []);
  const scored = $derived(rank(run?.trials.filter(({ error }) => error === null) ?? [], metric));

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
        {#each metricNames as name (name)}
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
    {#if run.models.length > 0}
      <Leaderboard {run} {metric} {onpredict} />
    {/if}
    <Plots {run} {comparison} />
    {#if run.trials.length > 0}
      <Panel
        title="All trials"
        help="A trial is one setting, scored over all the folds. {failed.length > 0
          ? `${counted(failed.length, 'trial')} failed; the others follow, best first.`
          : 'Best first.'}"
        flush
      >
        <TrialTable trials={[...failed, ...scored]} experiment={run.experiment} {metric} />
      </Panel>
    {/if}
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
