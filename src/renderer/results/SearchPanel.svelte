<!-- @component How the score depends on the parameters, for one search at a time. -->
<script lang="ts">
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import type { Run } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { parallelCoordinates } from '../charts/parallel-coordinates.ts';
  import { scoreAgainstParameter } from '../charts/score-against-parameter.ts';
  import { isTiled, scoreMap } from '../charts/score-map.ts';
  import { MOST_MARKS } from '../charts/trial-marks.ts';
  import Panel from '../components/Panel.svelte';
  import Choice from '../components/Choice.svelte';
  import { SearchView } from './search-view.svelte.ts';
  import { VIEW_LABELS, type Dimension, type Sweep } from './sweeps.ts';

  interface Props {
    run: Run;
    metric: MetricName;
    isLive?: boolean;
  }

  const { run, metric, isLive = false }: Props = $props();
  const search = new SearchView(() => ({ run, metric, isLive }));
  const { sweep, view, views, dimensions } = $derived(search);
  const [across, up] = $derived(dimensions);

  const plotted = $derived(
    dimensions.slice(0, view === 'parallel' ? undefined : view === 'heat' ? 2 : 1),
  );

  function optionsOf(offered: Dimension[]): { value: string; label: string }[] {
    return offered.map(({ name, parameter }) => ({ value: name, label: parameter.label }));
  }

  function explain(shown: Sweep): string {
    const hasOthers = dimensions.length > plotted.length;
    const isTiles = view === 'heat' && isTiled(shown, [across, up]);
    let how = 'Each line is a trial, through its values to its score. The thick one is the best.';
    if (view === 'line') {
      const best = shown.isScattered
        ? 'Each mark is a trial’s validation score.'
        : 'Lines follow the best trial at each value.';
      how = `${across.parameter.help} ${hasOthers ? best : ''}`;
    } else if (view === 'heat') {
      const what = hasOthers ? 'the best trial with those two values' : 'a trial';
      how = `Each ${isTiles ? 'cell' : 'dot'} is ${what}, coloured by its validation score. The best is outlined.`;
    }
    return [
      how,
      shown.failed.length > 0 && view !== 'parallel' ? 'A cross is a setting that failed.' : '',
      shown.scored.length > MOST_MARKS && !isTiles
        ? `Of ${formatCount(shown.scored.length)} trials, the best and an even sample of the rest are drawn.`
        : '',
    ].join(' ');
  }
</script>

{#if sweep}
  <Panel title="Score by parameter" help={explain(sweep)}>
    {#snippet actions()}
      <div class="row controls">
        <Choice
          label="Search"
          value={sweep.entrant.label}
          options={search.sweeps.map(({ entrant: { label } }) => ({ value: label, label }))}
          onedit={(label) => search.showSearch(label)}
        />
        {#if views.length > 1}
          <div class="segments" role="group" aria-label="Kind of plot">
            {#each views as each (each)}
              <button aria-pressed={each === view} onclick={() => search.choose({ view: each })}>
                {VIEW_LABELS[each]}
              </button>
            {/each}
          </div>
        {/if}
      </div>
    {/snippet}
    {#if view !== 'parallel' && dimensions.length > 1}
      <div class="row controls">
        <Choice
          label="Across"
          value={across.name}
          options={optionsOf(sweep.dimensions)}
          onedit={(name) => search.choose({ across: name })}
        />
        {#if view === 'heat' && dimensions.length > 2}
          <Choice
            label="Up"
            value={up.name}
            options={optionsOf(sweep.dimensions.filter((other) => other !== across))}
            onedit={(name) => search.choose({ across: across.name, up: name })}
          />
        {/if}
      </div>
    {/if}
    <Chart
      label="{metrics[metric].label} of {sweep.entrant.label} against {plotted
        .map(({ parameter }) => parameter.label)
        .join(', ')}"
      height="clamp(260px, 33vh, 420px)"
      options={(theme, size) => {
        const plot = { run, sweep, metric };
        if (view === 'line') return scoreAgainstParameter(plot, across, theme);
        if (view === 'heat') return scoreMap(plot, [across, up], theme, size);
        return parallelCoordinates(plot, theme, size);
      }}
    />
  </Panel>
{/if}

<style>
  .controls {
    --control-height: 26px;
    gap: var(--space-3);
  }
</style>
