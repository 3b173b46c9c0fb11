<!-- @component What all the tabs are about: the target, the runs, the metric and the models. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { metrics } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import Choice from '../components/Choice.svelte';
  import { formatMoment } from '../components/format.ts';
  import type { Comparison } from './comparison.svelte.ts';
  import ModelPicker from './ModelPicker.svelte';

  const { comparison }: { comparison: Comparison } = $props();
  const { runs, tab, targets } = $derived(comparison);

  /** A search is of one run, and so is a leaderboard where there is no other. */
  const offersAll = $derived(runs.length > 1 && tab !== 'search');
  const shownRun = $derived(offersAll ? comparison.onlyRun : comparison.run);

  function describeRun({ name, status, startedAt }: Run): string {
    return `${name} · ${status === 'finished' ? formatMoment(startedAt) : status}`;
  }
</script>

<div class="row bar">
  {#if targets.length > 1}
    <Choice
      label="Target"
      value={comparison.target ?? ''}
      options={targets.map((name) => ({ value: name, label: name }))}
      onedit={(name) => comparison.showTarget(name)}
    />
  {/if}
  <Choice
    label="Run"
    value={String(shownRun?.id ?? '')}
    options={[
      ...(offersAll ? [{ value: '', label: `All ${runs.length} runs` }] : []),
      ...runs.map((run) => ({ value: String(run.id), label: describeRun(run) })),
    ]}
    onedit={(id) => comparison.showRun(id === '' ? undefined : Number(id))}
  />
  {#if shownRun && shownRun.status !== 'running'}
    <button
      class="button icon"
      aria-label="Delete this run"
      title="Delete this run"
      onclick={() => comparison.actions.show({ kind: 'deleteRun', run: shownRun })}
    >
      <Trash size={14} />
    </button>
  {/if}
  <Choice
    label="Metric"
    value={comparison.metric}
    options={comparison.metrics.map((name) => ({ value: name, label: metrics[name].label }))}
    onedit={(name) => (comparison.chosenMetric = name)}
  />
  {#if tab !== 'search' && comparison.entries.length > 0}<ModelPicker {comparison} />{/if}
</div>

<style>
  .bar {
    --control-height: 26px;
    flex: none;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-2) var(--space-5);
    border-bottom: 1px solid var(--line);
  }

  .bar :global(div > select) {
    max-width: 220px;
  }

  .icon {
    margin-inline: calc(-1 * var(--space-2)) calc(-1 * var(--space-1));
  }
</style>
