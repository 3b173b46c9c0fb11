<script lang="ts">
  import type { Board } from '../../shared/compare/board.ts';
  import { metrics } from '../../shared/metrics.ts';
  import type { Report } from '../../shared/report/report.ts';
  import Cohort from './Cohort.svelte';

  const { report, board }: { report: Report; board: Board } = $props();
  const { metric, cohorts, notes } = $derived(board);
  const { label, help, better } = $derived(metrics[metric]);
  const isJudged = $derived(cohorts.some(({ standings }) => standings[0].verdict !== null));
</script>

<p>
  <strong>{label}</strong>, of which {better} is better. {help}
  {#if isJudged}
    Beneath a score is its 95% interval. The gap is how much worse a model does in validation than
    on its training rows. A model ties if chance could explain its distance from the best.
  {/if}
</p>
{#each cohorts as cohort, place (place)}
  {#if cohorts.length > 1}
    <h3>{cohort.title}</h3>
    {#if cohort.difference}<p class="help">{cohort.difference}</p>{/if}
  {/if}
  <Cohort {report} {cohort} {metric} />
{/each}
{#if notes.length > 0}<p class="help">{notes.join(' ')}</p>{/if}
