<script lang="ts">
  import type { Slice, Slicing } from '../../shared/diagnostics/results.ts';
  import { lossOf, type MetricName } from '../../shared/metrics.ts';
  import { formatCount } from '../../shared/wording.ts';
  import type { Look } from '../components/families.ts';
  import { formatScore } from '../components/format.ts';
  import ModelName from './ModelName.svelte';

  interface Props {
    slicing: Slicing;
    /** They pair up with the models. */
    looks: Look[];
    metric: MetricName;
  }

  const { slicing, looks, metric }: Props = $props();
  const { column, models, slices } = $derived(slicing);
  const hasSameRows = $derived(
    slices.every((slice) => new Set(slice.models.map((own) => own?.rows)).size === 1),
  );

  function isBest({ models: all }: Slice, place: number): boolean {
    const losses = all.map((own) => lossOf(own?.scores ?? null, metric));
    const least = Math.min(...losses);
    return (
      hasSameRows && !all[place]?.isSmall && losses[place] === least && Math.max(...losses) > least
    );
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col" class="clipped">{column}</th>
      {#if hasSameRows}<th scope="col" class="number">Rows</th>{/if}
      {#each models as { id, name }, place (id)}
        <th scope="col" class="number"><ModelName {name} look={looks[place]} /></th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each slices as slice, at (at)}
      <tr>
        <th scope="row">
          <span class="row">
            <span class="clipped" class:faint={slice.kind !== 'value'} title={slice.label}>
              {slice.label}
            </span>
            {#if slice.models.some((own) => own?.isSmall)}<span class="badge warning">
                Few rows
              </span>{/if}
          </span>
        </th>
        {#if hasSameRows}<td class="number faint">
            {formatCount(slice.models[0]?.rows ?? 0)}
          </td>{/if}
        {#each slice.models as own, place (place)}
          <td class="number" class:faint={own?.isSmall} class:best={isBest(slice, place)}>
            {formatScore(own?.scores[metric])}
            {#if !hasSameRows}<span class="help">on {formatCount(own?.rows ?? 0)}</span>{/if}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .clipped {
    max-width: 220px;
  }

  .number {
    padding-left: 0;
  }

  .faint {
    color: var(--ink-faint);
  }

  .best {
    font-weight: var(--strong);
  }
</style>
