<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { describeThreshold } from '../../shared/diagnostics/wording.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import DropZone from '../components/DropZone.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { fileName } from '../components/format.ts';
  import Notice from '../components/Notice.svelte';
  import Screen from '../components/Screen.svelte';
  import Warnings from '../components/Warnings.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import ModelField from './ModelField.svelte';
  import PredictionTable from './PredictionTable.svelte';
  import type { Predictor } from './predictor.svelte.ts';

  const { project, predictor }: { project: Project; predictor: Predictor } = $props();
  const { result, isBusy } = $derived(predictor);

  const summary = $derived.by(() => {
    if (!result) return 'Use a model on new rows.';
    const { files, rows, model } = result.prediction;
    return `${listed(files.map(fileName), 2)} · ${counted(rows, 'row')} · by ${model}`;
  });
</script>

<Screen title="Predict" {summary}>
  {#snippet actions()}
    {#if result}
      <button class="button" onclick={() => predictor.choose()}>Choose another file…</button>
      <button class="button primary" disabled={isBusy} onclick={() => predictor.save()}>
        <Download size={14} /> Save predictions…
      </button>
    {/if}
  {/snippet}

  {#if predictor.hasModels}
    <div class="choices">
      <ModelField {predictor} />
      {#if result}
        <ColumnPicker
          label="Columns to keep"
          help="Copied from the file, to tell its rows apart."
          names={result.prediction.inputColumns}
          chosen={predictor.keep}
          onedit={(names, kept) => predictor.setKept(names, kept)}
        />
      {/if}
    </div>
    <FailureNotice failure={predictor.failure} ondismiss={() => (predictor.failure = null)} />
    {#if predictor.savedAt !== null}
      <Notice tone="plain">Saved as <strong>{predictor.savedAt}</strong></Notice>
    {/if}
    {#if result}
      {#if result.prediction.threshold}
        <Notice tone="plain">{describeThreshold(result.prediction.threshold)}</Notice>
      {/if}
      <Warnings warnings={result.prediction.warnings} />
      <PredictionTable prediction={result.prediction} kept={result.kept} {isBusy} />
    {:else}
      <DropZone
        title={isBusy ? 'Predicting…' : 'Drop the rows to predict'}
        help="A file with the columns that the model learned from, in any order. It need not have the target."
        {isBusy}
      >
        <button class="button primary" onclick={() => predictor.choose()}>Choose a file…</button>
      </DropZone>
    {/if}
  {:else}
    <EmptyState
      Icon={WandSparkles}
      title="No model yet"
      help="Train one first. Then drop a file of new rows here to get a prediction for each."
      action="Go to Train"
      onaction={() => (project.screen = 'train')}
    />
  {/if}
</Screen>

<style>
  .choices {
    display: grid;
    grid-template-columns: 380px 280px;
    gap: var(--space-4);
  }
</style>
