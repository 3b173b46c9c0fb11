<!-- @component One model: what it is, all its scores, and where it errs. -->
<script lang="ts">
  import { taskOfRun } from '../../shared/compare/scope.ts';
  import { metrics, taskMetrics } from '../../shared/metrics.ts';
  import type { Report } from '../../shared/report/report.ts';
  import { describeKind, weightsOf } from '../compare/model-wording.ts';
  import { familyOf } from '../components/families.ts';
  import { formatScore } from '../components/format.ts';
  import { describePositive, PART_LABELS } from '../components/run-wording.ts';
  import { formatValue, type ShownValue } from '../components/settings.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import { detailValues } from '../results/details.ts';
  import { entrantOf } from '../results/entrants.ts';
  import Classes from './Classes.svelte';
  import Errors from './Errors.svelte';
  import type { Subject } from './subject.ts';

  const { report, subject }: { report: Report; subject: Subject } = $props();
  const { run, model } = $derived(subject);
  const { diagnosis } = $derived(report);
  const found = $derived(diagnosis?.models.at(0));
  const look = $derived(entrantOf(run, model));
  const parts = $derived((['train', 'validation', 'test'] as const).filter((part) => model[part]));
  const scored = $derived(
    taskMetrics[taskOfRun(run)].filter((name) =>
      parts.some((part) => model[part]?.[name] !== undefined),
    ),
  );
  const weights = $derived(weightsOf(run, model));
  const setting: ShownValue[] = $derived([
    ...Object.entries(familyOf(model.learner).parameters)
      .filter(([name]) => Object.hasOwn(model.params, name))
      .map(([name, { label, help }]) => ({ label, help, value: formatValue(model.params[name]) })),
    ...detailValues(model.details),
  ]);
</script>

<p>
  <strong>{model.name}</strong>: {describeKind(run, model).toLowerCase()}.
  {describePositive(run)}
  {#if model.threshold !== null}
    It is predicted above a probability of {model.threshold}. The scores in this table are at 0.5.
  {/if}
  {#if model.note}<em>{model.note}</em>{/if}
</p>
{#if weights.length > 0}
  <SettingValues values={weights} />
{:else if setting.length > 0}
  <SettingValues values={setting} />
{/if}

<table aria-label="Scores of {model.name}">
  <thead>
    <tr>
      <th>Metric</th>
      {#each parts as part (part)}<th class="number">{PART_LABELS[part]}</th>{/each}
      <th class="meaning">What it measures</th>
    </tr>
  </thead>
  <tbody>
    {#each scored as name (name)}
      <tr>
        <th scope="row" class="unbroken">{metrics[name].label}</th>
        {#each parts as part (part)}<td class="number">
            {formatScore(model[part]?.[name])}
          </td>{/each}
        <td class="help meaning">{metrics[name].help}</td>
      </tr>
    {/each}
  </tbody>
</table>

{#if found?.errors}
  <Errors {found} errors={found.errors} target={run.experiment.target} {look} />
{/if}
<Classes {found} confusion={found?.confusion ?? model.confusion} label={diagnosis?.class} {look} />
{#if diagnosis && diagnosis.warnings.length > 0}
  <p class="help">{diagnosis.warnings.join(' ')}</p>
{/if}

<style>
  table {
    break-before: avoid;
  }

  .meaning {
    padding-left: var(--space-4);
  }
</style>
