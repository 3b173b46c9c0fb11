<script lang="ts">
  import type { Errors, ScoredRows } from '../../shared/diagnostics/results.ts';
  import { describeScored } from '../../shared/diagnostics/wording.ts';
  import { counted } from '../../shared/wording.ts';
  import { fitCloud, residualCloud } from '../charts/error-charts.ts';
  import type { Look } from '../components/families.ts';
  import { formatScore } from '../components/format.ts';
  import Figure from './Figure.svelte';

  interface Props {
    found: ScoredRows;
    errors: Errors;
    target: string;
    look: Look;
  }

  const { found, errors, target, look }: Props = $props();
  const [low, , high] = $derived(errors.percentiles.map(formatScore));
  const outside = $derived(Math.max(errors.fit.outside, errors.residuals.outside));
</script>

<div class="pair">
  <Figure
    title="Predicted against actual"
    help="On {describeScored(found)}. The nearer the dashed line, the better. {errors.fit.cells
      ? 'Darker cells hold more rows.'
      : ''}"
    width="half"
    height={280}
    options={(theme) => fitCloud({ errors, target, look }, theme)}
  />
  <Figure
    title="Residuals"
    help="The actual value less the predicted one. Nine in ten lie between {low} and {high}. {outside >
    0
      ? `The axes leave out the farthest ${counted(outside, 'row')}.`
      : ''}"
    width="half"
    height={280}
    options={(theme) => residualCloud({ errors, target, look }, theme)}
  />
</div>
