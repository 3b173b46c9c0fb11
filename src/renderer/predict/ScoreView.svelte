<script lang="ts">
  import { PART_NOUNS } from '../../shared/diagnostics/wording.ts';
  import { metricNames, metrics } from '../../shared/metrics.ts';
  import { describeCoverage, describeScoredRows } from '../../shared/predict/wording.ts';
  import type { Prediction } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { formatScore } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';

  const { prediction }: { prediction: Prediction } = $props();
  const { score, interval } = $derived(prediction);
</script>

{#if score}
  {@const { scores, unfiltered, own, coverage } = score}
  <Panel title="Score" help={describeScoredRows(score).join(' ')} flush>
    <table>
      <thead>
        <tr>
          <th>Metric</th>
          <th class="number">These rows</th>
          {#if unfiltered}
            <th class="number">The {formatCount(unfiltered.rows)} that the recipe keeps</th>
          {/if}
          <th class="number">The model’s {PART_NOUNS[own.part]}s</th>
          <th class="meaning">Meaning</th>
        </tr>
      </thead>
      <tbody>
        {#each metricNames.filter((name) => scores[name] !== undefined) as name (name)}
          <tr class:ranking={name === score.metric}>
            <th scope="row">{metrics[name].label}</th>
            <td class="number own">{formatScore(scores[name])}</td>
            {#if unfiltered}<td class="number">{formatScore(unfiltered.scores[name])}</td>{/if}
            <td class="number">{formatScore(own.scores[name])}</td>
            <td class="help meaning">{metrics[name].help}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if coverage !== null && interval !== null}
      <p class="coverage">{describeCoverage(coverage, interval)}</p>
    {/if}
  </Panel>
{:else}
  <Panel
    title="No score"
    help="No row has the target. Predict a file that has it, to see how well the model does there."
    flush
  >
    <div class="end"></div>
  </Panel>
{/if}

<style>
  .meaning {
    width: 100%;
    padding-left: var(--space-5);
    white-space: normal;
  }

  .own {
    font-weight: var(--strong);
  }

  .ranking {
    background: var(--accent-wash);
  }

  .coverage {
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }

  .end {
    height: var(--space-1);
  }
</style>
