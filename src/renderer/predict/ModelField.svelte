<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import { metrics } from '../../shared/metrics.ts';
  import type { ModelSummary, Run } from '../../shared/results.ts';
  import { formatScore } from '../components/format.ts';
  import type { Predictor } from './predictor.svelte.ts';

  const { predictor }: { predictor: Predictor } = $props();
  const id = $props.id();

  function describeModel({ name, validation }: ModelSummary, { experiment }: Run): string {
    const score = validation?.[metricOf(experiment)];
    if (score === undefined) return name;
    return `${name} · ${metrics[metricOf(experiment)].label} ${formatScore(score)}`;
  }
</script>

<div class="field">
  <label for={id}>Model</label>
  <select
    {id}
    aria-describedby="{id}-help"
    bind:value={() => predictor.model ?? '', (name) => predictor.setModel(name || undefined)}
  >
    <option value="">The best model</option>
    {#each predictor.runs as run (run.id)}
      <optgroup label="{run.name}, predicting {run.experiment.target}">
        {#each run.models as model (model.id)}
          <option value={model.name}>{describeModel(model, run)}</option>
        {/each}
      </optgroup>
    {/each}
  </select>
  <p id="{id}-help" class="help">The best is chosen by its validation score.</p>
</div>
