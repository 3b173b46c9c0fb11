<!-- @component What a run tried, and what came of it. -->
<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import type { Run } from '../../shared/results.ts';
  import { countFolds } from '../../shared/split.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { scoreOverTime } from '../charts/score-over-time.ts';
  import { selectionCurve } from '../charts/selection-curve.ts';
  import { formatDuration, formatScore } from '../components/format.ts';
  import { describeDirection, describeTrial, rankingPart } from '../components/run-wording.ts';
  import { tellingValues } from '../components/settings.ts';
  import SettingValues from '../components/SettingValues.svelte';
  import Swatch from '../components/Swatch.svelte';
  import { listStep } from '../prepare/step-list.ts';
  import { scoreOf, sweepsOf, type Sweep } from '../results/sweeps.ts';
  import { summariseSearch } from '../train/search-wording.ts';
  import Figure from './Figure.svelte';
  import { nameMetric } from './metric-wording.ts';
  import Omitted from './Omitted.svelte';
  import SweepFigure from './SweepFigure.svelte';

  const MOST = { searches: 40, plots: 3 };
  const SAID_APART = { name: undefined, bag: undefined, steps: undefined };
  /** Fewer marks than these make no chart worth its room. */
  const FEWEST_TRIALS = 4;

  const { run }: { run: Run } = $props();
  const { experiment, trials, autopilot, selection } = $derived(run);
  const metric = $derived(metricOf(experiment));
  const label = $derived(nameMetric(metric));
  const part = $derived(rankingPart(run));
  const sweeps = $derived(sweepsOf(run, metric));
  /** Those that varied several parameters have the most to show. */
  const plotted = $derived(
    sweeps
      .filter(({ dimensions, scored }) => dimensions.length > 0 && scored.length > 1)
      .sort((a, b) => Number(b.dimensions.length > 1) - Number(a.dimensions.length > 1)),
  );
  const seconds = $derived(trials.reduce((last, trial) => Math.max(last, trial.finishedAt), 0));
  const failed = $derived(trials.filter(({ error }) => error !== null).length);

  function describeSpace({ entrant: { searches }, dimensions }: Sweep): string {
    const steps = (searches.at(0)?.steps ?? []).map((step) => listStep(step, 0, 0).label);
    const spaces = dimensions.length > 0 && searches.length === 1 ? searches : [];
    return [
      ...spaces.map((search) =>
        summariseSearch({ ...search, ...SAID_APART }, countFolds(experiment.split)),
      ),
      ...steps,
      ...(searches.some(({ bag }) => bag) ? ['Bagged over the folds'] : []),
    ].join(' · ');
  }
</script>

<p>
  {#if trials.length === 0}
    No trial finished.
  {:else}
    {autopilot ? `Autopilot, given ${formatDuration(autopilot.budget)},` : `“${run.name}”`}
    tried {counted(trials.length, 'setting')} in {formatDuration(seconds)}{failed > 0
      ? `, of which ${formatCount(failed)} failed`
      : ''}. {describeTrial(run)}
  {/if}
</p>

{#if autopilot && autopilot.decisions.length > 0}
  <h3>What Autopilot decided</h3>
  <ol>
    {#each autopilot.decisions as decision, place (place)}<li>{decision}</li>{/each}
  </ol>
{/if}

{#if sweeps.length > 0}
  <h3>What was tried</h3>
  <table>
    <thead>
      <tr>
        <th>Search</th>
        <th>Its best setting</th>
        <th class="number">Trials</th>
        <th class="number">Best {part} {label}</th>
      </tr>
    </thead>
    <tbody>
      {#each sweeps.slice(0, MOST.searches) as sweep, place (place)}
        {@const best = sweep.scored.at(0)}
        {@const space = describeSpace(sweep)}
        <tr>
          <th scope="row"><Swatch family={sweep.entrant} />&ensp;{sweep.entrant.label}</th>
          <td>
            {#if best}
              <SettingValues values={tellingValues(best, experiment)} />
            {:else}
              {sweep.failed.at(0)?.error ?? 'None has a score.'}
            {/if}
            {#if space}<div class="help space">{space}</div>{/if}
          </td>
          <td class="number">{formatCount(sweep.scored.length + sweep.failed.length)}</td>
          <td class="number">{formatScore(best && scoreOf(best, metric))}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Omitted shown={MOST.searches} total={sweeps.length} noun="search" plural="searches" />
{/if}

{#if selection && selection.steps.length > 0}
  <Figure
    title="Choice of inputs"
    help="Inputs were added one by one, the most correlated with the target first."
    options={(theme, size) => selectionCurve(selection, experiment, metric, theme, size)}
  />
{/if}

{#if trials.length - failed >= FEWEST_TRIALS}
  <Figure
    title="Scores as the search went on"
    help="Each mark is one setting’s {part} {label}; {describeDirection(
      metric,
    )}. The dashed line is the best so far."
    height={220}
    keys={sweeps
      .slice(0, MOST.searches)
      .map(({ entrant }) => ({ label: entrant.label, look: entrant }))}
    options={(theme) => scoreOverTime(run, Math.ceil(seconds), theme)}
  />
{/if}

{#each plotted.slice(0, MOST.plots) as sweep, place (place)}
  <SweepFigure plot={{ run, sweep, metric }} />
{/each}

<style>
  tbody th {
    width: 24%;
  }

  .space {
    font-size: var(--text-tiny);
  }

  ol {
    padding-left: var(--space-5);
    font-size: var(--text-body);
  }
</style>
