<script lang="ts">
  import { describeCurveClass } from '../../shared/diagnostics/wording.ts';
  import { listed, quoted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { calibrationChart, precisionRecallChart, rocChart } from '../charts/class-curves.ts';
  import { formatScore } from '../components/format.ts';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import type { ShownModel } from './choices.svelte.ts';
  import Keys from './Keys.svelte';

  const { shown, label }: { shown: ShownModel[]; label: string | null } = $props();
  const models = $derived(
    shown.flatMap(({ curves, ...rest }) => (curves ? { ...rest, curves } : [])),
  );
  const lacking = $derived(shown.filter(({ curves }) => !curves).map(({ name }) => quoted(name)));

  const VIEWS = [
    {
      title: 'ROC',
      help: 'The nearer to the top left, the better. The dashed line is guessing.',
      draw: rocChart,
      figure: 'auc',
      figureName: 'AUC',
    },
    {
      title: 'Precision and recall',
      help: 'The nearer to the top right, the better. The dashed line is guessing.',
      draw: precisionRecallChart,
      figure: 'averagePrecision',
      figureName: 'avg. precision',
    },
    {
      title: 'Calibration',
      help: 'Honest probabilities lie on the dashed line. Hollow: few rows.',
      draw: calibrationChart,
      figure: 'calibrationError',
      figureName: 'mean gap',
    },
  ] as const;
</script>

{#if lacking.length > 0}
  <div style:flex-basis="100%">
    <Notice tone="plain">
      There are no curves for {listed(lacking)}: they need rows of the class, and rows of another.
    </Notice>
  </div>
{/if}
{#if models.length > 0}
  <div class="curves" style:flex-basis="100%">
    {#each VIEWS as { title, help, draw, figure, figureName } (title)}
      <Panel {title} {help}>
        <Chart
          label="{title} of {describeCurveClass(label)}"
          height="clamp(220px, 20vw, 420px)"
          keys={models.map(({ name, look }) => ({ label: name, look }))}
          options={(theme) => draw(models, theme)}
        />
        <div class="keys">
          <Keys {models} figure={({ curves }) => `${figureName} ${formatScore(curves[figure])}`} />
        </div>
      </Panel>
    {/each}
  </div>
{/if}

<style>
  .curves {
    --columns: 3;
    gap: var(--space-4);
  }

  .keys :global(ul) {
    flex-direction: column;
  }

  .keys :global(li) {
    justify-content: space-between;
    white-space: nowrap;
  }
</style>
