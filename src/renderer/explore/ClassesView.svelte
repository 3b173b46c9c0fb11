<script lang="ts">
  import { formatPercent } from '../../shared/explore-wording.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Bar from './Bar.svelte';
  import { countsOf, type ClassTarget } from './classes.ts';
  import ColumnTable from './ColumnTable.svelte';
  import type { Exploring } from './exploring.svelte.ts';
  import ViewPanel from './ViewPanel.svelte';

  const { exploring, target }: { exploring: Exploring; target: ClassTarget } = $props();
  const { name } = $derived(target.column);
  const answer = $derived.by(() => {
    const pair = exploring.answerTo('pair');
    return pair?.chart === 'counts' && pair.x.name === name && pair.y.name === name ? pair : null;
  });
</script>

<ViewPanel
  {exploring}
  title="The classes of {name}"
  help="Always guessing the commonest class is right for its share of the rows, so a model’s accuracy must beat that."
  {answer}
  rows={(pair) => [
    ['Class', 'Share of the rows', 'Rows'],
    ...countsOf(pair).map(({ name, rows }) => [name, rows / pair.rows, rows]),
  ]}
>
  {#snippet children(pair)}
    <ColumnTable rows={countsOf(pair)} heading="Class">
      {#snippet headings()}
        <th scope="col">Share of the rows</th>
        <th scope="col" class="number" style:width="120px">Rows</th>
      {/snippet}
      {#snippet cells({ rows })}
        <td><Bar value={rows / pair.rows} text={formatPercent(rows, pair.rows)} /></td>
        <td class="number help">{formatCount(rows)}</td>
      {/snippet}
    </ColumnTable>
  {/snippet}
</ViewPanel>
