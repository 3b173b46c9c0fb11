<script lang="ts">
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { formatScore } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import Swatch from '../components/Swatch.svelte';
  import { entrantOf } from '../results/entrants.ts';

  const { run, metric }: { run: Run; metric: MetricName } = $props();
</script>

<Panel title="Models so far" help="Best first, on rows that they did not train on." flush>
  <table>
    <thead>
      <tr>
        <th scope="col">Model</th>
        <th scope="col" class="number">{metrics[metric].label}</th>
      </tr>
    </thead>
    <tbody>
      {#each run.models as model (model.id)}
        {@const entrant = entrantOf(run, model)}
        <tr>
          <th scope="row">
            <span class="row"><Swatch family={entrant} />{entrant.label}</span>
          </th>
          <td class="number">{formatScore(model.validation?.[metric])}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>
