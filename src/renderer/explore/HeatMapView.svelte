<script lang="ts">
  import { MOST_HEAT_MAP_COLUMNS } from '../../shared/explore.ts';
  import { strongestPairs, varies } from '../../shared/explore-columns.ts';
  import { formatCorrelation } from '../../shared/explore-wording.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { heatMap } from '../charts/matrix.ts';
  import type { Tile } from '../charts/tiles.ts';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import { withNames } from '../state/roles.ts';
  import type { Exploring } from './exploring.svelte.ts';
  import ViewPanel from './ViewPanel.svelte';

  const PAIRS_LISTED = 8;

  const { exploring }: { exploring: Exploring } = $props();
  const answer = $derived(exploring.answerTo('heatmap'));
  const names = $derived(exploring.table?.columns.filter(varies).map(({ name }) => name) ?? []);
  const chosen = $derived(exploring.choices.columns ?? answer?.columns ?? []);

  function edit(changed: string[], isChosen: boolean): void {
    const columns = withNames(chosen, changed, isChosen).slice(0, MOST_HEAT_MAP_COLUMNS);
    exploring.choose({ columns });
  }
</script>

<ViewPanel
  fills
  {exploring}
  title="How the columns move together"
  help="Pearson’s correlation: orange pairs rise together, and in blue ones one falls as the other rises. Click a cell to plot its pair."
  {answer}
  rows={({ columns, pearson }) => [
    ['Column', ...columns],
    ...columns.map((name, place) => [name, ...pearson[place]]),
  ]}
  empty={names.length < 2 && 'A heat map needs two columns of numbers. Try Two columns.'}
>
  {#snippet children(shown)}
    {@const { columns } = shown}
    <div class="layout">
      {#if columns.length < 2}
        <p class="help few">Tick at least two columns.</p>
      {:else}
        <Chart
          label="Heat map of the correlations of {columns.length} columns"
          height="{Math.max(320, columns.length * 11 + 110)}px"
          options={(theme, size) => heatMap(shown, theme, size)}
          onpick={(tile) => {
            const [across, down] = (tile as Tile).value;
            exploring.openPair(columns[Math.max(across, down)], columns[Math.min(across, down)]);
          }}
        />
      {/if}
      <div class="side">
        <ColumnPicker
          label="Columns"
          help="At most {MOST_HEAT_MAP_COLUMNS}."
          summary="{chosen.length} of {counted(names.length, 'column')}"
          {names}
          {chosen}
          onedit={edit}
        />
        {#if exploring.choices.columns}
          <button class="button" onclick={() => exploring.choose({ columns: undefined })}>
            Choose for me
          </button>
        {/if}
        <h3>Strongest pairs</h3>
        <ul>
          {#each strongestPairs(shown, PAIRS_LISTED) as { x, y, pearson }, place (place)}
            <li>
              <button class="pair" title="{y} and {x}" onclick={() => exploring.openPair(x, y)}>
                <span class="clipped">{y}</span>
                <span class="clipped">{x}</span>
                <span class="figures">{formatCorrelation(pearson, 2)}</span>
              </button>
            </li>
          {/each}
        </ul>
      </div>
    </div>
  {/snippet}
</ViewPanel>

<style>
  .layout {
    display: flex;
    flex: 1;
    gap: var(--space-2);
  }

  .few {
    margin: auto;
  }

  .side {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    width: 180px;
    font-size: var(--text-small);
  }

  h3 {
    font-size: inherit;
    font-weight: var(--medium);
  }

  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 var(--space-2);
    width: 100%;
    padding: 2px 0;
    border-top: 1px solid var(--line);
    color: var(--accent-ink);
    line-height: 1.3;
  }

  .pair:hover {
    background: var(--sunken);
  }

  .pair .figures {
    grid-area: 1 / 2 / 3;
    color: var(--ink);
  }
</style>
