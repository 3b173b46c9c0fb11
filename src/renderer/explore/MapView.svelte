<script lang="ts">
  import { MAP_CELLS } from '../../shared/explore.ts';
  import Chart from '../charts/Chart.svelte';
  import { groundGrid } from '../charts/ground-grid.ts';
  import Choice from '../components/Choice.svelte';
  import { measuresOf } from './choices.ts';
  import { mapTowards } from './classes.ts';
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
  const { classes } = $derived(exploring);
  const answer = $derived(exploring.answerTo('map'));
  const positive = $derived(answer?.target === target ? classes?.two?.[1] : undefined);
  const title = $derived.by(() => {
    if (classes?.two) return `Share of ${target} being ${classes.two[1]}, by place`;
    return target && !classes ? `Mean of ${target} by place` : 'Rows by place';
  });
</script>

<ViewPanel
  fills
  {exploring}
  {title}
  help="Each cell is a square of ground that has rows, with north at the top."
  answer={answer && classes && positive !== undefined ? mapTowards(classes, answer) : answer}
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
    <Chart
      label={title}
      height="320px"
      options={(theme, size) => groundGrid(map, theme, size, positive)}
    />
  {/snippet}
</ViewPanel>
