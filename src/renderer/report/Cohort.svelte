<!-- @component The leaderboard of models that were validated on the same rows. -->
<script lang="ts">
  import type { Cohort, Interval } from '../../shared/compare/board.ts';
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Report } from '../../shared/report/report.ts';
  import { formatBytes } from '../../shared/wording.ts';
  import { leadChart, leadsOf } from '../compare/lead-chart.ts';
  import { describeKind } from '../compare/model-wording.ts';
  import { formatDuration, formatScore } from '../components/format.ts';
  import type { Look } from '../components/families.ts';
  import Swatch from '../components/Swatch.svelte';
  import { entrantOf } from '../results/entrants.ts';
  import Figure from './Figure.svelte';
  import Omitted from './Omitted.svelte';
  import { intervalsHeight, scoreIntervals } from './score-intervals.ts';
  import { findModel, isBaseline } from './subject.ts';
  import { formatInterval } from './summary.ts';

  const MOST = { listed: 40, drawn: 16 };

  interface Props {
    report: Report;
    cohort: Cohort;
    metric: MetricName;
  }

  const { report, cohort, metric }: Props = $props();
  const ranked = $derived(
    cohort.standings.map((standing) => {
      const { run, model } = findModel(report, standing.model);
      const isTrivial = isBaseline(model);
      const kind = isTrivial ? 'The same guess for every row' : describeKind(run, model);
      return { ...standing, kind, isTrivial, look: lookOf(model.id) };
    }),
  );
  const listed = $derived(
    ranked.filter(({ model }, place) => place < MOST.listed || model === report.model),
  );
  const isSummarised = $derived(ranked.some(({ model }) => model === report.model));
  const leads = $derived(isSummarised ? leadsOf(cohort) : []);
  const has = $derived({
    validation: ranked.some(({ validation }) => validation !== null),
    test: ranked.some(({ test }) => test !== null),
    intervals: ranked.some(({ interval }) => interval !== null),
  });
  /** A baseline that is far behind would squeeze all the others into a corner. */
  const drawn = $derived(
    ranked
      .filter(({ isTrivial, verdict }) => !isTrivial || verdict !== 'worse')
      .slice(0, MOST.drawn),
  );
  const key = $derived(
    [
      has.validation && 'A dot is a validation score.',
      has.test && 'A ring is a test score.',
      has.intervals && 'Lines are 95% intervals.',
      drawn.length < ranked.length && 'Only the leading models are drawn.',
    ].filter(Boolean),
  );

  function lookOf(id: number): Look {
    const { run, model } = findModel(report, id);
    return entrantOf(run, model);
  }
</script>

{#snippet score(value: number | null, interval: Interval | null = null)}
  {formatScore(value ?? undefined)}
  {#if interval}<div class="help small">{formatInterval(interval)}</div>{/if}
{/snippet}

<table aria-label="Leaderboard of {cohort.title}">
  <thead>
    <tr>
      <th>Model</th>
      <th class="number">Train</th>
      {#if has.validation}
        <th class="number">Validation</th>
        <th class="number">Gap</th>
      {/if}
      {#if has.test}<th class="number">Test</th>{/if}
      <th class="number">Fit time</th>
      <th class="number">Size</th>
    </tr>
  </thead>
  <tbody>
    {#each listed as standing (standing.model)}
      <tr>
        <th scope="row">
          <Swatch family={standing.look} />&ensp;<strong>{standing.name}</strong>
          {#if standing.isStarred}<span class="badge">Starred</span>{/if}
          {#if standing.verdict === 'best' && ranked.length > 1}<span class="badge accent">
              Best
            </span>{/if}
          {#if standing.verdict === 'tie'}<span class="badge tie">Tie</span>{/if}
          {#if standing.isSimplest}<span class="badge">Simplest</span>{/if}
          <div class="help small kind">
            {standing.kind}{cohort.runs.length > 1 ? ` · ${standing.runName}` : ''}
            {#if standing.note}<div><em>{standing.note}</em></div>{/if}
          </div>
        </th>
        <td class="number help">{@render score(standing.train)}</td>
        {#if has.validation}
          <td class="number deciding">{@render score(standing.validation, standing.interval)}</td>
          <td class="number help">{@render score(standing.gap)}</td>
        {/if}
        {#if has.test}
          <td class="number">{@render score(standing.test, standing.testInterval)}</td>
        {/if}
        <td class="number help">{formatDuration(standing.seconds)}</td>
        <td class="number help">{formatBytes(standing.bytes)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<Omitted shown={listed.length} total={ranked.length} noun="model" />
{#if !isSummarised && cohort.conclusions.length > 0}<p>{cohort.conclusions.join(' ')}</p>{/if}
{#if cohort.notes.length > 0}<p class="help">{cohort.notes.join(' ')}</p>{/if}

{#if drawn.length > 1 && (has.validation || has.test)}
  <Figure
    title="{metrics[metric].label} by model"
    help={key.join(' ')}
    height={intervalsHeight(drawn.length)}
    options={(theme) => scoreIntervals(drawn, metric, theme)}
  />
{/if}
{#if leads.length > 0}
  {@const title = `${metrics[metric].label} behind ${ranked[0].name}`}
  <Figure
    title="Which differences are real"
    help="Each model is compared with the best row by row, which is sharper than comparing their intervals. A line that reaches zero is a tie."
    height={leads.length * 22 + 56}
    options={(theme) => leadChart(leads, title, theme, lookOf)}
  />
{/if}

<style>
  .deciding {
    font-weight: var(--strong);
  }

  .small {
    font-size: var(--text-tiny);
    font-weight: normal;
  }

  .kind {
    padding-left: 16px;
  }

  .tie {
    background: var(--accent-wash);
    color: var(--accent-ink);
  }
</style>
