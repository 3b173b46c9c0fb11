<script lang="ts">
  import { formatPercent } from '../../shared/explore-wording.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Bar from './Bar.svelte';
  import ColumnTable from './ColumnTable.svelte';
  import type { Exploring } from './exploring.svelte.ts';
  import ViewPanel from './ViewPanel.svelte';

  const { exploring }: { exploring: Exploring } = $props();
  const answer = $derived(exploring.answerTo('missing'));
</script>

<ViewPanel
  {exploring}
  title="Missing values"
  help="The share of rows in which each column has no value. A code such as 9999 counts only once a step has made it missing."
  {answer}
  rows={({ rows, columns }) => [
    ['Column', 'Share missing', 'Rows missing'],
    ...columns.map(({ name, missing }) => [name, missing / rows, missing]),
  ]}
  empty={answer?.columns.length === 0 && 'No value is missing in this table.'}
>
  {#snippet children({ rows, columns })}
    <ColumnTable rows={columns}>
      {#snippet headings()}
        <th scope="col">Share missing</th>
        <th scope="col" class="number" style:width="120px">Rows missing</th>
      {/snippet}
      {#snippet cells({ missing })}
        <td><Bar value={missing / rows} text={formatPercent(missing, rows)} /></td>
        <td class="number help">{formatCount(missing)}</td>
      {/snippet}
    </ColumnTable>
  {/snippet}
</ViewPanel>
