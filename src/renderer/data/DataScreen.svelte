<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { counted, formatCount } from '../../shared/wording.ts';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import DropZone from '../components/DropZone.svelte';
  import Screen from '../components/Screen.svelte';
  import TargetField from '../components/TargetField.svelte';
  import Warnings from '../components/Warnings.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import TrainButton from '../train/TrainButton.svelte';
  import type { Training } from '../train/training.svelte.ts';
  import ColumnHeader from './ColumnHeader.svelte';
  import Grid from './Grid.svelte';

  interface Props {
    project: Project;
    training: Training;
    isImporting: boolean;
    onimport: () => void;
  }

  const { project, training, isImporting, onimport }: Props = $props();
  const { draft, core } = $derived(project);
  const { dataset } = $derived(draft);

  const emphasis = { target: 'marked', ignored: 'faded', number: null, category: null } as const;
</script>

<Screen
  title="Data"
  summary={dataset
    ? `${dataset.name} · ${counted(dataset.rows, 'row')} · ${counted(dataset.columns.length, 'column')}`
    : ''}
  fills={dataset !== undefined}
>
  {#snippet actions()}
    {#if dataset && project.view.datasets.length > 1}
      <select aria-label="Table" bind:value={() => dataset.id, (id) => draft.useDataset(id)}>
        {#each project.view.datasets as { id, name } (id)}
          <option value={id}>{name}</option>
        {/each}
      </select>
    {/if}
    {#if dataset}
      <button class="button" disabled={isImporting} onclick={onimport}>
        <Plus size={14} />
        {isImporting ? 'Opening…' : 'Add a table…'}
      </button>
    {/if}
  {/snippet}

  {#if dataset}
    <div class="above column">
      <div class="choices">
        <TargetField {draft} />
        <ColumnPicker
          label="Inputs"
          help="Untick identifiers, and all that gives the target away."
          names={draft.candidates.map(({ name }) => name)}
          chosen={draft.inputs.map(({ name }) => name)}
          summary="{formatCount(draft.inputs.length)} of {counted(
            draft.candidates.length,
            'column',
          )}"
          onedit={(names, used) => draft.setUsed(names, used)}
        />
        <div class="field go">
          <TrainButton {training} />
          <p class="help clipped" title={training.outlook}>{training.outlook}</p>
        </div>
      </div>
      <Warnings warnings={dataset.warnings} />
    </div>
    {#key dataset.id}
      <Grid {core} {dataset} emphasisOf={(column) => emphasis[draft.roleOf(column)]}>
        {#snippet header(column)}
          <ColumnHeader
            {column}
            rows={dataset.rows}
            role={draft.roleOf(column)}
            onuse={(used) => draft.setUsed([column.name], used)}
            ontarget={() => draft.setRole(column, 'target')}
          />
        {/snippet}
      </Grid>
    {/key}
  {:else}
    <DropZone
      title={isImporting ? 'Reading the file…' : 'Drop a table here'}
      help="A CSV file with a row for each case, and a column that you want to predict."
      isBusy={isImporting}
    >
      <button class="button primary" onclick={onimport}>Choose a file…</button>
    </DropZone>
  {/if}
</Screen>

<style>
  select {
    max-width: 240px;
  }

  .above {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-5);
    border-bottom: 1px solid var(--line);
  }

  .choices {
    display: grid;
    grid-template-columns: 220px 310px minmax(0, 1fr);
    align-items: end;
    gap: var(--space-4);
  }

  .go {
    justify-items: start;
  }

  .go p {
    max-width: 100%;
  }
</style>
