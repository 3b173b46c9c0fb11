<!-- @component A panel for each cohort of models, with what can be concluded of it. -->
<script lang="ts">
  import { boardTable, nameInSentence } from '../../shared/compare/table.ts';
  import { metrics } from '../../shared/metrics.ts';
  import { parts, type Run } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { familyOf, type Look } from '../components/families.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import { describeDirection, describePositive } from '../components/run-wording.ts';
  import { omitsOutliers, PART_LABELS, rankingPart } from '../components/run-wording.ts';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { Comparison } from './comparison.svelte.ts';
  import type { Listed } from './entries.ts';
  import { leadChart, leadsOf } from './lead-chart.ts';
  import { viewTable, type BoardView } from './model-wording.ts';
  import ModelMenu from './ModelMenu.svelte';
  import StandingsTable from './StandingsTable.svelte';

  interface Props {
    comparison: Comparison;
    onpredict: (model: string) => void;
  }

  const { comparison, onpredict }: Props = $props();
  const { board, metric, runs, listed } = $derived(comparison);

  const scoredParts = $derived(parts.filter((part) => listed.some(({ model }) => model[part])));
  let view = $state<BoardView>('scores');

  /** Only the chosen have colours, so that no colour stands for two models. */
  function lookOf({ model }: Pick<Listed, 'model'>): Look {
    return comparison.entryOf(model.id)?.look ?? familyOf('data');
  }

  function explain(own: Run[]): string {
    const ranking = `${rankingPart(own[0])} ${nameInSentence(metric)}`;
    return [
      `Models of ${own[0].experiment.target}, ranked by ${ranking} (${describeDirection(metric)}). ${metrics[metric].help}`,
      view === 'scores' || view === 'settings'
        ? ''
        : `These are the ${PART_LABELS[view].toLowerCase()} scores. Each heading says which way is better.`,
      describePositive(own[0]),
      own.some(({ experiment }) => omitsOutliers(experiment))
        ? 'Outliers are left out of every score, which flatters.'
        : '',
    ].join(' ');
  }
</script>

{#snippet choice({ model }: Listed)}
  <input
    type="checkbox"
    aria-label="Choose {model.name}"
    title="Choose up to four for the other tabs"
    checked={comparison.entryOf(model.id) !== undefined}
    aria-disabled={!comparison.canToggle(model.id)}
    onclick={(event) => {
      if (comparison.canToggle(model.id)) comparison.toggle(model.id);
      else event.preventDefault();
    }}
  />
{/snippet}

{#snippet rowActions({ run, model }: Listed)}
  <div class="row use">
    <button
      class="button quiet"
      aria-label="Predict with {model.name}"
      onclick={() => onpredict(model.name)}
    >
      Predict
    </button>
    <ModelMenu {run} {model} actions={comparison.actions} />
  </div>
{/snippet}

{#snippet controls()}
  <select aria-label="Scores to show" bind:value={view}>
    <option value="scores">{metrics[metric].label} on each part</option>
    {#each scoredParts as part (part)}<option value={part}>Every {part} score</option>{/each}
    <option value="settings">Settings</option>
  </select>
  <SaveTable
    name="leaderboard"
    rows={() => (view === 'scores' ? boardTable(board!) : viewTable(board!, runs, view))}
  />
{/snippet}

<FailureNotice failure={comparison.failure} />
{#if !comparison.actions.dialog}<FailureNotice failure={comparison.actions.failure} />{/if}
{#if board}
  {#each board.cohorts as cohort, place (cohort.standings[0].model)}
    {@const own = runs.filter(({ id }) => cohort.runs.includes(id))}
    {#if own.length > 0}
      <Panel
        title={place === 0
          ? 'Leaderboard'
          : `Ranked apart: ${own[0].name}${own.length > 1 ? ' and others' : ''}`}
        help={cohort.difference ?? explain(own)}
        actions={place === 0 ? controls : undefined}
        flush
      >
        {#if cohort.conclusions.length > 0}
          <ul class="conclusions" aria-label="Conclusions">
            {#each cohort.conclusions as conclusion (conclusion)}<li>{conclusion}</li>{/each}
          </ul>
        {/if}
        <div class="scroller">
          <StandingsTable {cohort} {metric} {runs} {view} {lookOf} {choice} actions={rowActions} />
        </div>
        <p class="help notes">{[`${cohort.title}.`, ...cohort.notes].join(' ')}</p>
      </Panel>
      {@const leads = place === 0 ? leadsOf(cohort) : []}
      {#if leads.length > 0}
        {@const best = cohort.standings[0].name}
        <Panel
          title="Behind the best"
          help="Each model is paired with the best row by row, which is sharper than the intervals above. A line that reaches zero is a tie."
        >
          <Chart
            label="How far {counted(leads.length, 'model')} trail {best} in {metrics[metric].label}"
            height="{leads.length * 26 + 56}px"
            options={(theme) =>
              leadChart(
                leads,
                `${metrics[metric].label} behind ${best}`,
                theme,
                (id) => comparison.entryOf(id)?.look ?? familyOf('data'),
              )}
          />
        </Panel>
      {/if}
    {/if}
  {/each}
  {#each board.notes as note (note)}<Notice tone="plain">{note}</Notice>{/each}
{:else if !comparison.failure}
  <p class="help" role="status">Comparing the models…</p>
{/if}

<style>
  .conclusions {
    margin: 0 var(--space-4) var(--space-1);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }

  .conclusions li:first-child {
    font-weight: var(--medium);
  }

  .scroller {
    overflow-x: auto;
  }

  .notes {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  [aria-disabled='true']:not(:checked) {
    opacity: 0.45;
  }

  .use {
    gap: 0;
  }

  .use > .quiet {
    color: var(--accent-ink);
  }
</style>
