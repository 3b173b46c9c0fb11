<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { SAME_ROWS_WARNING } from '../../shared/stack.ts';
  import { familyOf } from '../components/families.ts';
  import { formatDuration, formatScore } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import { describeDirection, describeParts, describePositive } from '../components/run-wording.ts';
  import { omitsOutliers, PART_LABELS, rankingPart, type Part } from '../components/run-wording.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import Swatch from '../components/Swatch.svelte';
  import { entrantOf } from '../results/entrants.ts';
  import { describeKind, stackOf, valuesOf, weightsOf } from './model-wording.ts';

  interface Props {
    run: Run;
    metric: MetricName;
    allMetrics: readonly MetricName[];
    onpredict: (model: string) => void;
  }

  const { run, metric, allMetrics, onpredict }: Props = $props();

  const PARTS = ['train', 'validation', 'test'] as const;

  /** The part whose every metric is shown; or none, for one metric on every part. */
  let onlyPart = $state<Part | ''>('');

  const deciding = $derived(rankingPart(run));
  const captions = $derived(describeParts(run));
  const columns = $derived(
    onlyPart === ''
      ? PARTS.map((part) => ({
          part,
          name: metric,
          label: PART_LABELS[part],
          help: captions[part],
        }))
      : allMetrics.map((name) => ({
          part: onlyPart as Part,
          name,
          label: metrics[name].label,
          help: metrics[name].better,
        })),
  );
  const ranking = $derived(
    `Ranked by ${deciding} ${metrics[metricOf(run.experiment)].label}` +
      (deciding === 'train' ? ', which flatters: this run had no validation' : ''),
  );
  const help = $derived(
    [
      onlyPart === ''
        ? `${metrics[metric].label} (${describeDirection(metric)}): ${metrics[metric].help}`
        : `${PART_LABELS[onlyPart]} scores (${captions[onlyPart]}). Each heading says which way is better.`,
      describePositive(run),
      omitsOutliers(run.experiment) ? 'Outliers are left out of every score, which flatters.' : '',
    ].join(' '),
  );
</script>

<Panel title="Leaderboard" {help} flush>
  {#snippet actions()}
    <span class="help">{ranking}</span>
    <select aria-label="Scores to show" bind:value={onlyPart}>
      <option value="">{metrics[metric].label} on each part</option>
      {#each PARTS.filter((part) => run.models.some((model) => model[part])) as part (part)}
        <option value={part}>Every {part} score</option>
      {/each}
    </select>
  {/snippet}
  <table>
    <thead>
      <tr>
        <th>Model</th>
        <th class="setting">Setting, or members’ weights</th>
        {#each columns as { name, label, help } (label)}
          <th class="number" title={metrics[name].help}>
            {label} <span class="help">{help}</span>
          </th>
        {/each}
        {#if onlyPart === ''}<th class="number">Fit time</th>{/if}
        <th><span class="unseen">Use</span></th>
      </tr>
    </thead>
    <tbody>
      {#each run.models as model, place (model.id)}
        {@const stack = stackOf(run, model)}
        <tr class:best={place === 0}>
          <th scope="row">
            <span class="row model">
              <Swatch family={entrantOf(run, model)} />
              <strong class="clipped" title={model.name}>{model.name}</strong>
              {#if place === 0}<span class="badge accent">Best</span>{/if}
              {#if stack?.method === 'sameRows'}
                <span class="badge warning" title={SAME_ROWS_WARNING}>Overfits</span>
              {/if}
            </span>
            <span class="help kind" title={familyOf(model.learner).help}>
              {describeKind(run, model)}
            </span>
          </th>
          <td class="setting">
            <SettingValues values={(stack ? weightsOf : valuesOf)(run, model)} />
          </td>
          {#each columns as { part, name, label } (label)}
            <td
              class="number"
              class:lesser={part === 'train' && deciding !== 'train' && onlyPart === ''}
              class:deciding={name === metric && part === (onlyPart || deciding)}
            >
              {formatScore(model[part]?.[name])}
            </td>
          {/each}
          {#if onlyPart === ''}<td class="number lesser">{formatDuration(model.seconds)}</td>{/if}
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
    width: max-content;
    min-width: 170px;
    max-width: 240px;
  }

  .kind {
    display: block;
    padding-left: 18px;
    font-size: var(--text-tiny);
  }

  .deciding {
    font-weight: var(--strong);
  }

  .setting {
    width: 100%;
    padding-inline: 0;
  }

  .number {
    padding-inline: var(--space-3) var(--space-1);
  }

  .best {
    background: var(--accent-wash);
  }

  .lesser {
    color: var(--ink-faint);
  }

  .use {
    padding-inline: var(--space-2);
  }

  .use button {
    color: var(--accent-ink);
  }
</style>
