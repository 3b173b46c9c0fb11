<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import type { RankingAnswer } from '../../shared/explore.ts';
  import { strengthOf } from '../../shared/explore-columns.ts';
  import { formatCorrelation } from '../../shared/explore-wording.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Bar from './Bar.svelte';
  import { rankingTowards } from './classes.ts';
  import ColumnTable from './ColumnTable.svelte';
  import type { Exploring } from './exploring.svelte.ts';
  import ViewPanel from './ViewPanel.svelte';

  type Features = RankingAnswer['features'];

  const METHODS = ['pearson', 'spearman'] as const;

  const { exploring }: { exploring: Exploring } = $props();
  const { target } = $derived(exploring.choices);
  const { classes } = $derived(exploring);
  const answer = $derived.by(() => {
    const ranking = exploring.answerTo('ranking');
    return classes && ranking?.target === target ? rankingTowards(classes, ranking) : ranking;
  });
  const subject = $derived(classes?.two ? `${target} being ${classes.two[1]}` : target);
  let order = $state<(typeof METHODS)[number]>('pearson');

  const empty = $derived.by(() => {
    if (target === '') return 'Choose a target above to see which columns move with it.';
    if (classes && !classes.two) {
      return 'More than two classes have no correlation. Plot a column against them in Two columns.';
    }
    return answer?.features.length === 0 && 'No other column holds numbers. Try Two columns.';
  });

  function inOrder(features: Features): Features {
    return features.toSorted((a, b) => strengthOf(b[order]) - strengthOf(a[order]));
  }
</script>

<ViewPanel
  {exploring}
  title="What moves with {subject || 'the target'}"
  help="From −1 to 1: Pearson measures a straight-line relation, and Spearman any steady rise or fall. Click a column to plot it."
  {answer}
  rows={({ features }) => [
    ['Column', 'Pearson', 'Spearman', 'Rows with both'],
    ...inOrder(features).map(({ name, pearson, spearman, rows }) => [
      name,
      pearson,
      spearman,
      rows,
    ]),
  ]}
  {empty}
>
  {#snippet children({ features, sampledRows })}
    <ColumnTable rows={inOrder(features)} onopen={({ name }) => exploring.openPair(name, target)}>
      {#snippet headings()}
        {#each METHODS as method (method)}
          <th scope="col" aria-sort={order === method ? 'descending' : undefined}>
            <button class="row" onclick={() => (order = method)}>
              {method === 'pearson' ? 'Pearson' : `Spearman${sampledRows ? ' (estimated)' : ''}`}
              {#if order === method}<ArrowDown size={12} />{/if}
            </button>
          </th>
        {/each}
        <th scope="col" class="number" style:width="120px">Rows with both</th>
      {/snippet}
      {#snippet cells(feature)}
        {#each METHODS as method (method)}
          <td>
            <Bar isSigned value={feature[method]} text={formatCorrelation(feature[method])} />
          </td>
        {/each}
        <td class="number help">{formatCount(feature.rows)}</td>
      {/snippet}
    </ColumnTable>
  {/snippet}
</ViewPanel>
