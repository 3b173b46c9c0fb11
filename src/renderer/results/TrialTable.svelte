<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { MetricName } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Panel from '../components/Panel.svelte';
  import { describeTrial, rankingPart } from '../components/run-wording.ts';
  import { tellingValues } from '../components/settings.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import Swatch from '../components/Swatch.svelte';
  import Choice from '../components/Choice.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import { entrantOf } from './entrants.ts';
  import Pager from './Pager.svelte';
  import type { TrialColumn } from './trial-columns.ts';
  import { PAGE_ROWS, TrialList } from './trial-list.svelte.ts';

  interface Props {
    run: Run;
    metric: MetricName;
    isLive?: boolean;
  }

  const { run, metric, isLive = false }: Props = $props();
  const list = new TrialList(() => ({ run, metric, isLive }));
  const { parameters, results, failed } = $derived(list);

  const part = $derived(rankingPart(run));
  const searches = $derived(list.sweeps.map(({ entrant }) => entrant.label).sort());
  const help = $derived(
    `${describeTrial(run)} ` +
      (list.showsTest
        ? 'Look, but do not choose by the test score: a setting picked by it scores better there than it will on new rows.'
        : run.rows.test > 0
          ? 'Test scores are hidden, since choosing by them would spoil the test.'
          : ''),
  );
</script>

{#snippet heading(column: TrialColumn, isNumber = true)}
  {@const direction = list.directionOf(column)}
  <th scope="col" class:number={isNumber} aria-sort={direction}>
    <button title={column.help} onclick={() => list.sortBy(column)}>
      {#if direction === 'ascending'}<ArrowUp size={12} />{/if}
      {#if direction === 'descending'}<ArrowDown size={12} />{/if}
      {column.label}
    </button>
  </th>
{/snippet}

<Panel title={isLive ? 'Trials' : 'All trials'} {help} flush>
  {#snippet actions()}
    <div class="row controls">
      {#if failed.length > 0}
        <label class="row">
          <input
            type="checkbox"
            bind:checked={() => list.onlyFailed, (onlyFailed) => list.filter({ onlyFailed })}
          />
          Only the {formatCount(failed.length)} that failed
        </label>
      {/if}
      {#if run.rows.test > 0}
        <label class="row">
          <input type="checkbox" bind:checked={list.showsTest} /> Show test scores
        </label>
      {/if}
      {#if searches.length > 1}
        <Choice
          label="List"
          value={list.only?.entrant.label ?? ''}
          options={['', ...searches].map((value) => ({ value, label: value || 'All searches' }))}
          onedit={(search) => list.filter({ search })}
        />
      {/if}
      <SaveTable name="trials" rows={() => list.table()} />
    </div>
  {/snippet}
  {#if run.trials.length === 0}
    <p class="help waiting">Waiting for the first to finish…</p>
  {:else}
    <div class="scroller">
      <table>
        <thead>
          <tr>
            {@render heading(list.number)}
            {@render heading(list.search, false)}
            {#each parameters as column (column.key)}
              {@render heading(column)}
            {:else}
              <th scope="col">Setting</th>
            {/each}
            {#each results as column (column.key)}{@render heading(column)}{/each}
          </tr>
        </thead>
        <tbody>
          {#each list.rows as trial (trial.id)}
            {@const entrant = entrantOf(run, trial)}
            <tr>
              <td class="number help">{list.number.textOf(trial)}</td>
              <td>
                <span class="row search" title={entrant.label}>
                  <Swatch family={entrant} /><span class="clipped">{entrant.label}</span>
                </span>
              </td>
              {#each parameters as column (column.key)}
                <td class="number">{column.textOf(trial)}</td>
              {:else}
                <td class="setting">
                  <SettingValues values={tellingValues(trial, run.experiment)} />
                </td>
              {/each}
              {#if trial.error === null}
                {#each results as column (column.key)}
                  <td class="number result" class:deciding={column.key === part}>
                    {column.textOf(trial)}
                  </td>
                {/each}
              {:else}
                <td colspan={results.length}>
                  <div class="row failure">
                    <span class="badge danger">Failed</span>
                    <p class="problem">{trial.error}</p>
                  </div>
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    <Pager bind:page={list.page} size={PAGE_ROWS} total={list.sorted.length} />
  {/if}
</Panel>

<style>
  .controls {
    gap: var(--space-4);
    white-space: nowrap;
  }

  .scroller {
    overflow-x: auto;
  }

  th,
  td {
    padding-inline: var(--space-2);
  }

  tr > :first-child {
    width: 1px;
    padding-left: var(--space-4);
  }

  tr > :last-child {
    padding-right: var(--space-4);
  }

  thead th {
    vertical-align: bottom;
  }

  th button {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    text-align: inherit;
    white-space: normal;
  }

  th button:hover,
  th[aria-sort] {
    color: var(--ink);
  }

  .search {
    max-width: 190px;
  }

  .setting {
    width: 36%;
  }

  .result {
    color: var(--ink-faint);
  }

  .deciding {
    color: var(--ink);
    font-weight: var(--medium);
  }

  .failure {
    width: 0;
    min-width: 100%;
    padding-left: var(--space-2);
  }

  .waiting {
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
