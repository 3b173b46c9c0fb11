<script lang="ts">
  import { MAP_CELLS } from '../../shared/explore.ts';
  import Chart from '../charts/Chart.svelte';
  import { groundGrid } from '../charts/ground-grid.ts';
  import Choice from './Choice.svelte';
  import { measuresOf } from './choices.ts';
  import ColumnChoice from './ColumnChoice.svelte';
  import type { Exploring } from './exploring.svelte.ts';
  import TrimChoice from './TrimChoice.svelte';
  import ViewPanel from './ViewPanel.svelte';

  const GRIDS = [
    { value: String(MAP_CELLS.usual / 2), label: 'Coarse' },
    { value: String(MAP_CELLS.usual), label: 'Medium' },
    { value: String(MAP_CELLS.most), label: 'Fine' },
  ];

  const { exploring }: { exploring: Exploring } = $props();
  const { target, latitude, longitude, cells = MAP_CELLS.usual } = $derived(exploring.choices);
  const columns = $derived(measuresOf(exploring.table?.columns ?? []));
  const title = $derived(target ? `Mean of ${target} by place` : 'Rows by place');
</script>

<ViewPanel
  fills
  {exploring}
  {title}
  help="Each cell is a square of ground that has rows, with north at the top."
  answer={exploring.answerTo('map')}
  empty={!(latitude && longitude) &&
    'If the table has places, choose the columns that hold latitude and longitude, in degrees.'}
>
  {#snippet controls()}
    <ColumnChoice
      label="Latitude"
      {columns}
      value={latitude}
      onedit={(latitude) => exploring.choose({ latitude })}
    />
    <ColumnChoice
      label="Longitude"
      {columns}
      value={longitude}
      onedit={(longitude) => exploring.choose({ longitude })}
    />
    <Choice
      label="Grid"
      value={String(cells)}
      options={GRIDS}
      onedit={(count) => exploring.choose({ cells: Number(count) })}
    />
    <TrimChoice {exploring} />
  {/snippet}
  {#snippet children(map)}
    <Chart label={title} height="320px" options={(theme, size) => groundGrid(map, theme, size)} />
  {/snippet}
</ViewPanel>
