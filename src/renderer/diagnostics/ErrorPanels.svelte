<script lang="ts">
  import type { Cloud } from '../../shared/diagnostics/results.ts';
  import { counted } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { fitCloud, fullestCell, residualCloud, residualShapes } from '../charts/error-charts.ts';
  import { formatBrief } from '../components/format.ts';
  import Panel from '../components/Panel.svelte';
  import type { ShownModel } from './choices.svelte.ts';
  import Keys from './Keys.svelte';
  import ModelGrid from './ModelGrid.svelte';

  const { shown, target }: { shown: ShownModel[]; target: string } = $props();
  const models = $derived(
    shown.flatMap(({ errors, ...rest }) => (errors ? { ...rest, errors } : [])),
  );

  const HEIGHT = 'clamp(240px, 19vw, 380px)';
  const VIEWS = [
    {
      cloud: 'fit',
      title: 'Predicted against actual',
      help: 'The nearer to the dashed line, the better.',
      label: (name: string) => `Predictions of ${name} against the actual ${target}`,
      draw: fitCloud,
    },
    {
      cloud: 'residuals',
      title: 'Residuals against the prediction',
      help: 'A residual is actual − predicted. A bend is a pattern that was missed; a funnel, errors that grow.',
      label: (name: string) => `Residuals of ${name} against its predictions of ${target}`,
      draw: residualCloud,
    },
  ] as const;

  function describeOutside({ outside }: Cloud): string {
    return outside > 0 ? `${counted(outside, 'row')} beyond the axes` : '';
  }
</script>

{#if models.length > 0}
  {#each VIEWS as { cloud, title, help, label, draw } (cloud)}
    {@const fullest = fullestCell(models.map(({ errors }) => errors[cloud]))}
    {@const marks = models[0].errors[cloud].points
      ? 'A mark for each row.'
      : 'The stronger a cell’s shade, the more rows it has.'}
    <div style:flex-basis="{models.length * 380}px">
      <Panel {title} help="{marks} {help}">
        <ModelGrid {models} caption={({ errors }) => describeOutside(errors[cloud])}>
          {#snippet view({ name, errors, look })}
            <Chart
              label={label(name)}
              height={HEIGHT}
              options={(theme) => draw({ errors, target, look, fullest }, theme)}
            />
          {/snippet}
        </ModelGrid>
      </Panel>
    </div>
  {/each}
  <div>
    <Panel
      title="Spread of the residuals"
      help="A narrow peak at 0 is best. To its right, the model predicted too little."
    >
      <Chart
        label="Spread of the residuals of {target}"
        height={HEIGHT}
        keys={models.map(({ name, look }) => ({ label: name, look }))}
        options={(theme) => residualShapes(models, theme)}
      />
      <Keys
        {models}
        figure={({ errors: { mean, percentiles } }) =>
          `mean ${formatBrief(mean)}, 90% from ${formatBrief(percentiles[0])} to ${formatBrief(percentiles[2])}`}
      />
    </Panel>
  </div>
{/if}
