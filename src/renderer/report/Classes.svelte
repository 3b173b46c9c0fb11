<!-- @component How a model tells classes apart, or the bands of a number. -->
<script lang="ts">
  import type { ModelDiagnosis } from '../../shared/diagnostics/results.ts';
  import { PART_NOUNS } from '../../shared/diagnostics/wording.ts';
  import type { Confusion } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import { calibrationChart, precisionRecallChart, rocChart } from '../charts/class-curves.ts';
  import { total } from '../compare/confusion.ts';
  import ConfusionMatrix from '../compare/ConfusionMatrix.svelte';
  import type { Look } from '../components/families.ts';
  import { formatScore } from '../components/format.ts';
  import Figure from './Figure.svelte';
  import Mistakes from './Mistakes.svelte';

  /** A matrix of more takes the page's whole width. */
  const MOST_NARROW_CLASSES = 5;
  const HEIGHT = 240;

  interface Props {
    found: ModelDiagnosis | undefined;
    confusion: Confusion | null;
    /** The class that the curves are of, unless they pool all. */
    label: string | null | undefined;
    look: Look;
  }

  const { found, confusion, label, look }: Props = $props();
  const curves = $derived(found?.curves);
  const drawn = $derived(found && curves ? [{ name: found.name, look, curves }] : []);
  const subject = $derived(
    typeof label === 'string' ? `For “${label}”` : 'For all the classes together',
  );
  const isNarrow = $derived((confusion?.labels.length ?? 0) <= MOST_NARROW_CLASSES);
</script>

{#snippet matrix()}
  {#if confusion}
    <figure>
      <figcaption>
        <h3>Confusion matrix</h3>
        <p class="help">
          On {counted(
            total(confusion.counts.map(total)),
            PART_NOUNS[confusion.part],
          )}{typeof found?.threshold === 'number' ? `, at a threshold of ${found.threshold}` : ''}.
          The outlined are right. Shading is a cell’s share of its row.
        </p>
      </figcaption>
      <ConfusionMatrix {confusion} {look} />
    </figure>
  {/if}
{/snippet}

{#if !isNarrow || !curves}{@render matrix()}{/if}
{#if curves}
  <div class="pair">
    <Figure
      title="ROC"
      help="{subject}. The area is {formatScore(curves.auc)}; the dashed line is guessing."
      width="half"
      height={HEIGHT}
      options={(theme) => rocChart(drawn, theme)}
    />
    <Figure
      title="Precision and recall"
      help="The average precision is {formatScore(
        curves.averagePrecision,
      )}; the dashed line is guessing."
      width="half"
      height={HEIGHT}
      options={(theme) => precisionRecallChart(drawn, theme)}
    />
  </div>
  <div class="pair">
    <Figure
      title="Calibration"
      help="On the dashed line, a probability comes true as often as it says. The mean gap is {formatScore(
        curves.calibrationError,
      )}."
      width="half"
      height={HEIGHT}
      options={(theme) => calibrationChart(drawn, theme)}
    />
    {#if isNarrow}{@render matrix()}{:else if confusion}<Mistakes {confusion} />{/if}
  </div>
{/if}

<style>
  figure {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    break-inside: avoid;
  }

  figure :global(:is(th, td)) {
    vertical-align: middle;
  }

  /* Paper has no tooltip for a name that is cut short. */
  figure :global(tbody th.clipped) {
    font-variant-numeric: normal;
    white-space: normal;
  }
</style>
