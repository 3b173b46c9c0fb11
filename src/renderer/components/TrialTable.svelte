<script lang="ts">
  import type { Experiment } from '../../shared/experiment.ts';
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Trial } from '../../shared/results.ts';
  import { familyOf } from './families.ts';
  import { formatDuration, formatScore } from './format.ts';
  import { tellingValues } from './settings.ts';
  import SettingValues from './SettingValues.svelte';
  import ShowMore from './ShowMore.svelte';
  import Swatch from './Swatch.svelte';

  interface Props {
    trials: Trial[];
    experiment: Experiment;
    metric: MetricName;
  }

  const { trials, experiment, metric }: Props = $props();
  let shown = $state(50);
</script>

<table>
  <thead>
    <tr>
      <th class="learner">Learner</th>
      <th>Setting</th>
      <th class="number">Train {metrics[metric].label}</th>
      <th class="number">Validation {metrics[metric].label}</th>
      <th class="number">Fit time</th>
    </tr>
  </thead>
  <tbody>
    {#each trials.slice(0, shown) as trial (trial.id)}
      <tr>
        <td>
          <span class="row"><Swatch family={trial.learner} />{familyOf(trial.learner).label}</span>
        </td>
        <td>
          <SettingValues values={tellingValues(trial, experiment)} />
          {#if trial.error !== null}<p class="problem">{trial.error}</p>{/if}
        </td>
        {#if trial.error === null}
          <td class="number lesser">{formatScore(trial.train?.[metric])}</td>
          <td class="number">{formatScore(trial.validation?.[metric])}</td>
          <td class="number lesser">{formatDuration(trial.seconds)}</td>
        {:else}
          <td class="number" colspan="3"><span class="badge danger">Failed</span></td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
<ShowMore bind:shown total={trials.length} />

<style>
  .learner {
    width: 160px;
  }

  th.number {
    width: 104px;
  }

  .lesser {
    color: var(--ink-faint);
  }
</style>
