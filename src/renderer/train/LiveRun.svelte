<script lang="ts">
  import { metricOf } from '../../shared/experiment.ts';
  import { metrics } from '../../shared/metrics.ts';
  import type { JobProgress } from '../../shared/progress.ts';
  import { rank, type Run } from '../../shared/results.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import Logbook from '../autopilot/Logbook.svelte';
  import ModelsSoFar from '../autopilot/ModelsSoFar.svelte';
  import { formatBudget } from '../autopilot/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { scoreOverTime } from '../charts/score-over-time.ts';
  import { familyNames, familyOf } from '../components/families.ts';
  import { formatDuration, formatScore } from '../components/format.ts';
  import Lanes from '../components/Lanes.svelte';
  import Panel from '../components/Panel.svelte';
  import { describeDirection, describeRows, rankingPart } from '../components/run-wording.ts';
  import Screen from '../components/Screen.svelte';
  import Swatch from '../components/Swatch.svelte';
  import Warnings from '../components/Warnings.svelte';
  import { countSettings, entrantOf } from '../results/entrants.ts';
  import SearchPanel from '../results/SearchPanel.svelte';
  import SelectionPanel from '../results/SelectionPanel.svelte';
  import TrialTable from '../results/TrialTable.svelte';

  interface Props {
    run: Run | undefined;
    job: JobProgress | null;
    /** Autopilot's seconds; null for any other run. */
    budget: number | null;
  }

  const { run, job, budget }: Props = $props();

  const trials = $derived(run?.trials ?? []);
  const metric = $derived(metricOf(run?.experiment ?? {}));
  const part = $derived(run ? rankingPart(run) : 'validation');
  const best = $derived(
    rank([...trials.filter(({ error }) => error === null), ...(run?.models ?? [])], metric).at(0),
  );
  const settings = $derived(run && budget === null && countSettings(run));
  const entrants = $derived(new Set(run?.trials.map((trial) => entrantOf(run, trial))));
  // The axis grows in steps, so that the chart is not redrawn at every tick of the clock.
  const horizon = $derived(Math.ceil((job?.seconds ?? 0) / 2 + 0.01) * 2);
  const families = $derived.by(() => {
    const seen = job?.lanes.flatMap(({ spans }) => spans.map(({ family }) => family)) ?? [];
    return familyNames.filter((family) => seen.includes(family));
  });
</script>

<Screen title="Train" summary={run ? describeRows(run) : 'Preparing the rows…'}>
  <Warnings warnings={run?.warnings ?? []} />
  <div class="layout">
    <Panel
      title="Scores so far"
      help={run
        ? `Each mark is one setting’s ${part} ${metrics[metric].label}; ${describeDirection(metric)}.`
        : 'Each mark is one setting’s score.'}
    >
      <div class="row keys">
        {#each entrants as entrant (entrant)}
          <span class="row help key"><Swatch family={entrant} />{entrant.label}</span>
        {/each}
      </div>
      <Chart
        label="{metrics[metric].label} of {counted(trials.length, 'trial')} against time"
        height="clamp(200px, 30vh, 380px)"
        keys={[...entrants].map((look) => ({ label: look.label, look }))}
        options={(theme) => scoreOverTime(run, horizon, theme)}
      />
    </Panel>
    <dl class="figures">
      <div>
        <dt class="help">Best {part} {run ? metrics[metric].label : 'score'}</dt>
        <dd>
          {formatScore(best?.[part]?.[metric])}
          {#if run && best}
            {@const entrant = entrantOf(run, best)}
            <span class="row help">
              <Swatch family={entrant} /><span class="clipped">{entrant.label}</span>
            </span>
          {/if}
        </dd>
      </div>
      <div>
        <dt class="help">Settings tried</dt>
        <dd>
          {formatCount(trials.length)}
          {#if settings}<span class="help">of {formatCount(settings)}</span>{/if}
        </dd>
      </div>
      <div>
        <dt class="help">Time so far</dt>
        <dd>
          {job ? formatDuration(Math.max(job.seconds, 0.1)) : '–'}
          {#if budget !== null}
            <span class="help">of {formatBudget(budget)}</span>
            <progress aria-label="Budget used" max={budget} value={job?.seconds ?? 0}></progress>
          {/if}
        </dd>
      </div>
    </dl>
  </div>
  {#if run?.autopilot}
    <div class="autopilot">
      <ModelsSoFar {run} {metric} />
      <Logbook {run} />
    </div>
  {/if}
  {#if job}
    <Panel title="Workers" help="A lane for each thread, showing what it has done since the start.">
      {#snippet actions()}
        <div class="row keys">
          {#each families as family (family)}
            <span class="row help key"><Swatch {family} />{familyOf(family).label}</span>
          {/each}
        </div>
      {/snippet}
      <Lanes {job} />
    </Panel>
  {/if}
  {#if run}
    <SelectionPanel {run} {metric} />
    <SearchPanel {run} {metric} isLive />
    <TrialTable {run} {metric} isLive />
  {/if}
</Screen>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 190px;
    gap: var(--space-4);
  }

  .autopilot {
    display: grid;
    grid-template-columns: clamp(290px, 28%, 360px) minmax(0, 1fr);
    gap: var(--space-4);
  }

  progress {
    display: block;
    width: 100%;
    margin-top: var(--space-1);
  }

  dl {
    display: grid;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  dl > div {
    min-width: 0;
    align-content: center;
    padding: var(--space-2) var(--space-4);
  }

  dl > div + div {
    border-top: 1px solid var(--line);
  }

  dd {
    font-size: var(--text-display);
    font-weight: var(--strong);
    letter-spacing: -0.02em;
    line-height: 1.25;
  }

  dd .help {
    letter-spacing: 0;
    white-space: nowrap;
  }

  .keys {
    flex-wrap: wrap;
    gap: 0 var(--space-3);
    min-height: 18px;
  }

  .key {
    gap: 6px;
  }
</style>
