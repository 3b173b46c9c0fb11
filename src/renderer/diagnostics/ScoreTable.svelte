<!-- @component Every metric of each model. The best of each is bold, where the rows are alike. -->
<script lang="ts">
  import { metricsIn, type Slicing } from '../../shared/diagnostics/results.ts';
  import { lossOf, metrics, type MetricName, type Scores } from '../../shared/metrics.ts';
  import { formatScore } from '../components/format.ts';
  import type { Looked } from './choices.svelte.ts';
  import ModelName from './ModelName.svelte';

  const { models }: { models: Looked<Slicing['models'][number]>[] } = $props();
  const names = $derived(metricsIn(models));
  const isContest = $derived(
    models.length > 1 && new Set(models.map(({ part, total }) => part + total)).size === 1,
  );

  function isBest(scores: Scores, metric: MetricName): boolean {
    return (
      isContest && models.every((other) => lossOf(scores, metric) <= lossOf(other.scores, metric))
    );
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col">Model</th>
      {#each names as name (name)}
        <th scope="col" class="number" title={metrics[name].help}>{metrics[name].label}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each models as { id, name, look, threshold, scores } (id)}
      <tr>
        <th scope="row">
          <span class="row">
            <ModelName {name} {look} />
            {#if threshold !== null}<span class="badge">Threshold {threshold}</span>{/if}
          </span>
        </th>
        {#each names as metric (metric)}
          <td class="number" class:best={isBest(scores, metric)}>{formatScore(scores[metric])}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .best {
    font-weight: var(--strong);
  }

  .number {
    padding-left: 0;
  }
</style>
