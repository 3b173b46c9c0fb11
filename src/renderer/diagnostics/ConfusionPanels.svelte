<script lang="ts">
  import { outcomesAt } from '../../shared/diagnostics/thresholds.ts';
  import { PART_NOUNS } from '../../shared/diagnostics/wording.ts';
  import type { Confusion } from '../../shared/results.ts';
  import { counted } from '../../shared/wording.ts';
  import ClassTable from '../compare/ClassTable.svelte';
  import { MOST_MATRIX_CLASSES, total } from '../compare/confusion.ts';
  import ConfusionMatrix from '../compare/ConfusionMatrix.svelte';
  import Choice from '../components/Choice.svelte';
  import Panel from '../components/Panel.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { Choices, ShownModel } from './choices.svelte.ts';
  import ModelGrid from './ModelGrid.svelte';
  import { classRows, confusionRows } from './tables.ts';

  const { shown, choices }: { shown: ShownModel[]; choices: Choices } = $props();

  /** More classes than this, over all the models, do not fit side by side. */
  const MOST_COLUMNS = 16;

  let chosen = $state('');
  const models = $derived(shown.flatMap((model) => followSlider(model) ?? []));
  const detailed = $derived(models.find(({ id }) => String(id) === chosen) ?? models[0]);
  const classes = $derived(Math.max(...models.map(({ confusion }) => confusion.labels.length)));
  const [noun, Noun] = $derived(models.at(0)?.errors ? ['band', 'Band'] : ['class', 'Class']);

  /** The test rows keep to the saved threshold, so that they take no part in choosing one. */
  function followSlider(model: ShownModel): (ShownModel & { confusion: Confusion }) | null {
    const { confusion, thresholds, id, part } = model;
    const threshold = choices.thresholds.get(id);
    if (!confusion) return null;
    if (threshold === undefined || thresholds?.part !== part) return { ...model, confusion };
    const { tp, fp, tn, fn } = outcomesAt(thresholds, threshold);
    const counts = [
      [tn, fp],
      [fn, tp],
    ];
    return { ...model, threshold, confusion: { ...confusion, counts } };
  }

  function describe({ confusion: { counts, part }, threshold }: (typeof models)[number]): string {
    const rows = counted(total(counts.map(total)), PART_NOUNS[part]);
    return threshold === null ? rows : `${rows}, threshold ${threshold}`;
  }
</script>

{#if models.length > 0}
  <div style:flex-basis={classes > 7 ? '100%' : `${models.length * 380}px`}>
    <Panel
      title="Confusion matrix"
      help="The outlined are right. Shading is a cell’s share of its actual {noun}.{classes >
      MOST_MATRIX_CLASSES
        ? ' The rarest are pooled.'
        : ''}"
    >
      {#snippet actions()}
        <SaveTable name="confusion" rows={() => confusionRows(models)} />
      {/snippet}
      <ModelGrid {models} caption={describe} isStacked={classes * models.length > MOST_COLUMNS}>
        {#snippet view({ confusion, look })}<ConfusionMatrix {confusion} {look} />{/snippet}
      </ModelGrid>
    </Panel>
  </div>
  <div style:flex-basis="100%">
    <Panel
      title="By {noun}"
      help="{detailed.name} on {describe(detailed)}: each {noun} against all the others."
      flush
    >
      {#snippet actions()}
        {#if models.length > 1}
          <Choice
            label="Model"
            value={String(detailed.id)}
            options={models.map(({ id, name }) => ({ value: String(id), label: name }))}
            onedit={(id) => (chosen = id)}
          />
        {/if}
        <SaveTable
          name="{detailed.name} by {noun}"
          rows={() => classRows(detailed.confusion, Noun)}
        />
      {/snippet}
      <ClassTable confusion={detailed.confusion} noun={Noun} />
    </Panel>
  </div>
{/if}
