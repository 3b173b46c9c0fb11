<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import type { PairAnswer, PairChart } from '../../shared/explore.ts';
  import { orient, periodsOf } from '../../shared/explore-columns.ts';
  import { CHART_NAMES, formatCorrelation } from '../../shared/explore-wording.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { groupChart } from '../charts/groups.ts';
  import { countGrid } from '../charts/matrix.ts';
  import Choice from '../components/Choice.svelte';
  import ColumnChoice from './ColumnChoice.svelte';
  import type { Exploring } from './exploring.svelte.ts';
  import TrimChoice from './TrimChoice.svelte';
  import ViewPanel from './ViewPanel.svelte';

  const HELP: Record<PairChart, string> = {
    density: 'Each cell is coloured by the number of rows in it, on a logarithmic scale.',
    boxes:
      'A box is a group’s middle half, its line the median and its ring the mean. Values beyond 1.5 box lengths are not drawn.',
    means: 'Each dot is a group’s mean, and its line a 95% interval for that mean.',
    counts: 'The number of rows with each pair of values.',
  };

  const { exploring }: { exploring: Exploring } = $props();
  const { x, y } = $derived(exploring.choices);
  const answer = $derived(exploring.answerTo('pair'));
  const columns = $derived(exploring.table?.columns ?? []);
  const title = $derived(answer ? `${answer.y.name} against ${answer.x.name}` : 'Two columns');

  function heightOf(pair: PairAnswer): string {
    const down = pair.chart === 'counts' ? pair.y : pair.x.type === 'text' ? pair.x : null;
    return `${Math.max(300, (down?.labels.length ?? 0) * 15 + 70)}px`;
  }

  /** A control that opened this view has gone, taking the focus along. */
  function catchFocus(controls: HTMLElement): void {
    if (document.activeElement === document.body) controls.querySelector('select')?.focus();
  }
</script>

<ViewPanel
  fills
  {exploring}
  {title}
  help={answer ? HELP[answer.chart] : 'Any column against another.'}
  {answer}
>
  {#snippet controls()}
    <div class="row" {@attach catchFocus}>
      <ColumnChoice label="Plot" {columns} value={y} onedit={(y) => exploring.choose({ x, y })} />
      <ColumnChoice
        label="against"
        {columns}
        value={x}
        onedit={(x) => exploring.choose({ x, y })}
      />
      <button
        class="button icon"
        aria-label="Swap the columns"
        title="Swap the columns"
        disabled={answer !== null && orient(answer.y, answer.x)[0] === answer.x}
        onclick={() => exploring.openPair(y, x)}
      >
        <ArrowLeftRight size={14} />
      </button>
    </div>
    {#if answer}
      <Choice
        label="Chart"
        value={answer.chart}
        options={answer.charts.map((chart) => ({ value: chart, label: CHART_NAMES[chart] }))}
        onedit={(chart) => exploring.choose({ chart })}
      />
      {#if periodsOf(answer.x).length > 0}
        <Choice
          label="Group by"
          value={answer.x.period ?? 'value'}
          options={[
            ...periodsOf(answer.x).map((period) => ({ value: period, label: period })),
            { value: 'value' as const, label: 'timeline' },
          ]}
          onedit={(by) => exploring.choose({ by })}
        />
      {/if}
      {#if (answer.x.bins && !answer.x.period) || ('bins' in answer.y && answer.y.bins)}
        <TrimChoice {exploring} />
      {/if}
    {/if}
  {/snippet}
  {#snippet children(pair)}
    <Chart
      label="{CHART_NAMES[pair.chart]} of {title}"
      height={heightOf(pair)}
      options={(theme, size) =>
        'counts' in pair ? countGrid(pair, theme, size) : groupChart(pair, theme)}
    />
    <p class="row figures summary">
      <span>{counted(pair.rows, 'row')}</span>
      {#if pair.correlation && !pair.x.period}
        <span>Pearson <strong>{formatCorrelation(pair.correlation.pearson)}</strong></span>
        <span>Spearman <strong>{formatCorrelation(pair.correlation.spearman)}</strong></span>
      {/if}
    </p>
  {/snippet}
</ViewPanel>

<style>
  .summary {
    gap: var(--space-4);
    color: var(--ink-soft);
    font-size: var(--text-small);
  }
</style>
