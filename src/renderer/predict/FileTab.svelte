<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { describeThreshold } from '../../shared/diagnostics/wording.ts';
  import { predictionFormats } from '../../shared/predict/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import DropZone from '../components/DropZone.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import Warnings from '../components/Warnings.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import DriftView from './DriftView.svelte';
  import ModelChoices from './ModelChoices.svelte';
  import PredictionTable from './PredictionTable.svelte';
  import type { Predictor } from './predictor.svelte.ts';
  import ReadingDialog from './ReadingDialog.svelte';
  import ScoreView from './ScoreView.svelte';

  const { core, predictor }: { core: Core; predictor: Predictor } = $props();
  const { result, isBusy, saved, view } = $derived(predictor);

  const FORMAT_LABELS = { csv: 'CSV', xlsx: 'Excel', parquet: 'Parquet' };
  let showsReading = $state(false);
  const drifted = $derived(
    result?.prediction.drift.columns.filter(({ hasDrifted }) => hasDrifted).length ?? 0,
  );
</script>

{#snippet segment(name: Predictor['view'], label: string, count = 0)}
  <button aria-pressed={view === name} onclick={() => (predictor.view = name)}>
    {label}
    {#if count > 0}<span class="badge warning">{formatCount(count)}</span>{/if}
  </button>
{/snippet}

{#snippet reading()}
  <button class="button" aria-haspopup="dialog" onclick={() => (showsReading = true)}>
    How it is read…
  </button>
{/snippet}

<div class="tab">
  <ModelChoices {predictor}>
    {#if result}
      <div class="keep">
        <ColumnPicker
          label="Columns to keep"
          help="Copied from the file, to tell its rows apart."
          names={result.prediction.inputColumns}
          chosen={predictor.keep}
          onedit={(names, kept) => predictor.setKept(names, kept)}
        />
      </div>
    {/if}
  </ModelChoices>
  <FailureNotice failure={predictor.failure} ondismiss={() => (predictor.failure = null)} />
  {#if saved}
    <Notice tone={saved.warnings.length > 0 ? 'warning' : 'plain'}>
      Saved as <strong>{saved.place}</strong>
      {#each saved.warnings as warning, index (index)}<p>{warning}</p>{/each}
    </Notice>
  {/if}
  {#if result}
    {@const { prediction, kept } = result}
    {#if prediction.threshold}
      <Notice tone="plain">{describeThreshold(prediction.threshold)}</Notice>
    {/if}
    <Warnings warnings={prediction.warnings} />
    <div class="row bar">
      <div class="segments" role="group" aria-label="Show">
        {@render segment('rows', 'Rows')}
        {@render segment('score', 'Score')}
        {@render segment('drift', 'Drift', drifted)}
      </div>
      <button class="button" onclick={() => predictor.choose('data')}>Choose another file…</button>
      {@render reading()}
      <select aria-label="Format to save" bind:value={predictor.format}>
        {#each predictionFormats as format (format)}
          <option value={format}>{FORMAT_LABELS[format]}</option>
        {/each}
      </select>
      <button class="button primary" disabled={isBusy} onclick={() => predictor.save()}>
        <Download size={14} /> Save predictions…
      </button>
    </div>
    {#if view === 'rows'}
      <PredictionTable {prediction} {kept} {isBusy} />
    {:else if view === 'score'}
      <ScoreView {prediction} />
    {:else}
      <DriftView drift={prediction.drift} />
    {/if}
  {:else}
    <DropZone
      title={isBusy ? 'Predicting…' : 'Drop the rows to predict'}
      help="A file or a folder with the columns that the model learned from, in any order. If it has the target too, it is scored."
      {isBusy}
    >
      <button class="button primary" onclick={() => predictor.choose('data')}>
        Choose a file…
      </button>
      <button class="button" onclick={() => predictor.choose('folder')}>Choose a folder…</button>
      {#if predictor.paths.length > 0}{@render reading()}{/if}
    </DropZone>
  {/if}
</div>

{#if showsReading}
  <ReadingDialog {core} {predictor} onclose={() => (showsReading = false)} />
{/if}

<style>
  .tab {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-3);
    min-height: 0;
  }

  .keep {
    flex: 0 1 280px;
    min-width: 0;
  }

  .bar {
    flex: none;
  }

  .segments {
    margin-right: auto;
  }

  select {
    width: auto;
  }
</style>
