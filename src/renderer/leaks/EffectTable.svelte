<script lang="ts">
  import type { Effect } from '../../shared/leaks/requests.ts';
  import { nameColumns, shownMetrics } from '../../shared/leaks/wording.ts';
  import { metrics } from '../../shared/metrics.ts';
  import { formatScore } from '../components/format.ts';

  const { effect: measured, without }: { effect: Effect; without: string[] } = $props();
</script>

{#if measured.after}
  <table class="figures" aria-label="Scores with and without the remedy">
    <thead>
      <tr>
        <th scope="col">A quick model’s validation</th>
        <th scope="col">As it is</th>
        <th scope="col">With the remedy</th>
      </tr>
    </thead>
    <tbody>
      {#each shownMetrics(measured) as name (name)}
        <tr>
          <th scope="row" title={metrics[name].help}>{metrics[name].label}</th>
          <td>{formatScore(measured.before[name])}</td>
          <td class="honest">{formatScore(measured.after[name])}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if without.length > 0}<p class="help">Both are without {nameColumns(without)}.</p>{/if}
{:else}
  <p class="problem">It could not be measured. {measured.error}</p>
{/if}

<style>
  table {
    width: auto;
    margin-top: var(--space-2);
    border-collapse: collapse;
    font-size: var(--text-small);
  }

  th,
  td {
    position: static;
    height: auto;
    padding: 2px 0 2px var(--space-5);
    border: 0;
    background: none;
    font-weight: normal;
    text-align: right;
  }

  th {
    color: var(--ink-soft);
  }

  th:first-child {
    padding-left: 0;
    text-align: left;
  }

  thead th {
    border-bottom: 1px solid color-mix(in srgb, var(--warning) 22%, transparent);
  }

  .honest {
    font-weight: var(--strong);
  }
</style>
