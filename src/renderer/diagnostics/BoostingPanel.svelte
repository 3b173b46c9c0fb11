<script lang="ts">
  import { metrics, type MetricName } from '../../shared/metrics.ts';
  import { counted } from '../../shared/wording.ts';
  import { boostingChart } from '../charts/boosting-curves.ts';
  import Chart from '../charts/Chart.svelte';
  import type { Entry } from '../compare/entries.ts';
  import Panel from '../components/Panel.svelte';
  import Warnings from '../components/Warnings.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import { Asking } from './asking.svelte.ts';
  import Awaited from './Awaited.svelte';
  import { withLooks } from './choices.svelte.ts';
  import Keys from './Keys.svelte';

  const { core, entries, metric }: { core: Core; entries: Entry[]; metric: MetricName } = $props();
  const asking = new Asking('diagnostics.boosting');
  const curves = $derived(withLooks(asking.answer?.curves ?? [], entries));

  $effect(() => asking.ask(core, entries, { models: entries.map(({ model }) => model.id) }));

  function describe({ trees, fits }: (typeof curves)[number]): string {
    const longest = counted(trees.at(-1)!, 'tree');
    return fits > 1 ? `a bag of ${fits} fits, up to ${longest}` : longest;
  }
</script>

<Panel
  title="Boosting curves"
  help="The score as trees are added: solid on test rows, the only ones that the model has not seen, and dashed on training rows. Where only the dashed line improves, it overfits."
>
  <Awaited {asking} doing="Adding up the trees" />
  <Warnings warnings={asking.answer?.warnings ?? []} />
  {#if curves.length > 0}
    <Chart
      label="{metrics[metric]
        .label} by number of trees, on test rows (solid) and training rows (dashed)"
      height="clamp(240px, 19vw, 380px)"
      keys={curves.map(({ name, look }) => ({ label: name, look }))}
      options={(theme) => boostingChart(curves, metric, theme)}
    />
    <Keys models={curves} figure={describe} />
  {/if}
</Panel>
