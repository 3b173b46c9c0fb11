<script lang="ts">
  import { formatCorrelation, mostSymmetric, SCALE_NAMES } from '../../shared/explore-wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { histogram } from '../charts/histogram.ts';
  import { formatScore } from '../components/format.ts';
  import type { Exploring } from './exploring.svelte.ts';
  import ViewPanel from './ViewPanel.svelte';

  const { exploring }: { exploring: Exploring } = $props();
  const { target } = $derived(exploring.choices);
</script>

<ViewPanel
  {exploring}
  title="The shape of {target || 'the target'}"
  help="Bars count rows. Skewness is 0 for a symmetric shape, which models often learn best, and above 1 with a long tail of high values."
  answer={exploring.answerTo('target')}
  empty={target === '' && 'Choose a target above to see how its values are spread.'}
>
  {#snippet children(answer)}
    {@const best = mostSymmetric(answer.shapes)}
    <div class="shapes">
      {#each answer.shapes as shape (shape.scale)}
        <div class="shape">
          <div class="row">
            <h3>{SCALE_NAMES[shape.scale]}</h3>
            {#if shape === best}<span class="badge accent">Most symmetric</span>{/if}
          </div>
          <dl class="row figures">
            <div>
              <dt class="help">Skewness</dt>
              <dd>{formatCorrelation(shape.skewness, 2)}</dd>
            </div>
            <div>
              <dt class="help">Mean</dt>
              <dd>{formatScore(shape.mean)}</dd>
            </div>
            <div title="The standard deviation: how far values typically lie from the mean">
              <dt class="help">Deviation</dt>
              <dd>{formatScore(shape.deviation ?? undefined)}</dd>
            </div>
          </dl>
          <Chart
            label="Histogram of {answer.target}: {SCALE_NAMES[shape.scale]}"
            height="clamp(240px, 36vh, 380px)"
            options={(theme) => histogram(shape, answer.target, theme)}
          />
        </div>
      {/each}
    </div>
  {/snippet}
</ViewPanel>

<style>
  .shapes {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-5);
    padding-top: var(--space-2);
  }

  .shape {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }

  dl {
    gap: var(--space-5);
  }

  dd {
    font-size: var(--text-large);
  }
</style>
