<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { ModelSummary, Run } from '../../shared/results.ts';
  import { familyOf } from '../components/families.ts';
  import { formatDuration, formatScore } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import { describeDirection } from '../components/run-wording.ts';
  import { tellingValues, type ShownValue } from '../components/settings.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import Swatch from '../components/Swatch.svelte';

  interface Props {
    run: Run;
    metric: MetricName;
    onpredict: (model: string) => void;
  }

  const { run, metric, onpredict }: Props = $props();

  const isValidated = $derived(run.models.some(({ validation }) => validation !== null));
  const ranking = $derived(
    `Ranked by ${isValidated ? 'validation' : 'train'} ${metrics[metricOf(run.experiment)].label}` +
      (isValidated ? '' : ', which flatters: this run had no folds'),
  );

  function valuesOf(model: ModelSummary): ShownValue[] {
    if (model.members.length === 0) return tellingValues(model, run.experiment);
    return model.members
      .toSorted((a, b) => b.weight - a.weight)
      .map(({ name, weight }) => ({
        label: name,
        help: 'This model’s weight in the stack.',
        value: `×${weight.toFixed(2)}`,
      }));
  }
</script>

<Panel
  title="Leaderboard"
  help="{metrics[metric].label} ({describeDirection(metric)}): {metrics[metric].help}"
  flush
>
  {#snippet actions()}<span class="help">{ranking}</span>{/snippet}
  <table>
    <thead>
      <tr>
        <th>Model</th>
        <th>Setting, or weights</th>
        <th class="number">Train <span class="help">rows it learned</span></th>
        <th class="number">Validation <span class="help">held-out folds</span></th>
        <th class="number">Test <span class="help">untouched rows</span></th>
        <th class="number">Fit time</th>
        <th><span class="unseen">Use</span></th>
      </tr>
    </thead>
    <tbody>
      {#each run.models as model, place (model.id)}
        {@const family = familyOf(model.learner)}
        <tr class:best={place === 0}>
          <th scope="row">
            <span class="row model" title={family.help}>
              <Swatch family={model.learner} />
              <strong>{model.name}</strong>
              {#if family.label.toLowerCase() !== model.name}
                <span class="help">{family.label}</span>
              {/if}
              {#if place === 0}<span class="badge accent">Best</span>{/if}
            </span>
          </th>
          <td class="setting"><SettingValues values={valuesOf(model)} /></td>
          <td class="number lesser">{formatScore(model.train[metric])}</td>
          <td class="number"><strong>{formatScore(model.validation?.[metric])}</strong></td>
          <td class="number">{formatScore(model.test?.[metric])}</td>
          <td class="number lesser">{formatDuration(model.seconds)}</td>
          <td class="use">
            <button
              class="button quiet"
              aria-label="Predict with {model.name}"
              onclick={() => onpredict(model.name)}
            >
              Predict
            </button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>

<style>
  thead th {
    vertical-align: bottom;
  }

  thead .help {
    display: block;
    font-size: var(--text-tiny);
  }

  .model {
    white-space: nowrap;
  }

  .setting {
    width: 100%;
  }

  .number {
    padding-left: var(--space-2);
  }

  .best {
    background: var(--accent-wash);
  }

  .lesser {
    color: var(--ink-faint);
  }

  .use {
    padding-right: var(--space-2);
    padding-left: 0;
  }

  .use button {
    color: var(--accent-ink);
  }
</style>
