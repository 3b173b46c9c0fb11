<script lang="ts">
  import { USUAL_THRESHOLD } from '../../shared/diagnostics/thresholds.ts';
  import { PART_NOUNS } from '../../shared/diagnostics/wording.ts';
  import type { Failure } from '../../shared/errors.ts';
  import { counted, quoted } from '../../shared/wording.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import { failureOf, type Core } from '../state/core.svelte.ts';
  import type { Choices, ShownModel } from './choices.svelte.ts';
  import ModelGrid from './ModelGrid.svelte';
  import ThresholdSlider from './ThresholdSlider.svelte';

  const { core, shown, choices }: { core: Core; shown: ShownModel[]; choices: Choices } = $props();
  const models = $derived(
    shown.flatMap(({ thresholds, ...rest }) => (thresholds ? { ...rest, thresholds } : [])),
  );
  let failure = $state.raw<Failure | null>(null);

  // A moved threshold is forgotten only once the model has it, so that the slider never jumps back.
  $effect(() => {
    for (const { id, threshold } of models) {
      if (choices.thresholds.get(id) === (threshold ?? USUAL_THRESHOLD))
        choices.thresholds.delete(id);
    }
  });

  async function save(model: number, chosen: number): Promise<void> {
    const threshold = chosen === USUAL_THRESHOLD ? null : chosen;
    failure = failureOf(await core.ask('model.edit', { model, threshold }));
  }

  function describe({ thresholds, confusion }: (typeof models)[number]): string {
    const { part, positives, negatives } = thresholds;
    const rows = counted(positives + negatives, PART_NOUNS[part]);
    const isAgreed = new Set(models.map((model) => model.confusion!.labels[1])).size === 1;
    return isAgreed ? rows : `${quoted(confusion!.labels[1])} in ${rows}`;
  }
</script>

{#if models.length > 0}
  <div style:flex-basis="{models.length * 380}px">
    <Panel
      title="Threshold"
      help="The positive class is predicted above this probability, and Predict uses the saved one. The test rows take no part in choosing it. Precision is dashed, recall dotted and F1 solid."
    >
      <FailureNotice {failure} ondismiss={() => (failure = null)} />
      {#if models.some(({ thresholds }) => thresholds.part === 'train')}
        <Notice tone="warning">
          Without validation, a threshold is chosen on training rows, and may suit new rows less
          well.
        </Notice>
      {/if}
      <ModelGrid {models} caption={describe}>
        {#snippet view(model)}
          <ThresholdSlider
            {model}
            moved={choices.thresholds.get(model.id)}
            onmove={(threshold) => choices.thresholds.set(model.id, threshold)}
            onsave={(threshold) => void save(model.id, threshold)}
          />
        {/snippet}
      </ModelGrid>
    </Panel>
  </div>
{/if}
