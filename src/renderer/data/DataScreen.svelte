<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import ReceiptText from '@lucide/svelte/icons/receipt-text';
  import { untrack } from 'svelte';
  import type { ColumnShape, Dataset } from '../../shared/table.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import DropZone from '../components/DropZone.svelte';
  import Notice from '../components/Notice.svelte';
  import Screen from '../components/Screen.svelte';
  import TargetField from '../components/TargetField.svelte';
  import type { Rereading } from '../import/importing.svelte.ts';
  import { TABLE_HELP } from '../import/option-wording.ts';
  import WithoutRows from '../project/WithoutRows.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import type { Role } from '../state/roles.ts';
  import TrainButton from '../train/TrainButton.svelte';
  import type { Training } from '../train/training.svelte.ts';
  import ColumnHeader from './ColumnHeader.svelte';
  import { DatasetActions } from './dataset-actions.svelte.ts';
  import DatasetDialogs from './DatasetDialogs.svelte';
  import DatasetMenu, { type MenuChoice } from './DatasetMenu.svelte';
  import Grid from './Grid.svelte';
  import type { PagedTable } from './pages.svelte.ts';
  import ProfilePanel from './ProfilePanel.svelte';
  import { Profiling } from './profiling.svelte.ts';

  interface Props {
    project: Project;
    training: Training;
    isImporting: boolean;
    onimport: (kind: 'data' | 'folder') => void;
    onreread: (dataset: Dataset, how: Rereading) => void;
  }

  const { project, training, isImporting, onimport, onreread }: Props = $props();
  const { draft, core } = $derived(project);
  const { dataset } = $derived(draft);
  const { isReadOnly } = $derived(project.view);

  const emphasis = { target: 'marked', ignored: 'faded', number: null, category: null } as const;
  const datasetActions = untrack(() => new DatasetActions(project));
  const profiling = untrack(() => new Profiling(project));

  const revealed = $derived(
    profiling.position === undefined
      ? undefined
      : { first: profiling.position, end: profiling.position + 1 },
  );

  function paged({ id, rows, columns }: Dataset): PagedTable {
    return {
      rows,
      columns,
      read: (rectangle) => core.ask('table.page', { dataset: id, ...rectangle }),
    };
  }

  function roleOf(column: ColumnShape): Role {
    const successor = draft.successorOf(column);
    return successor ? draft.roleOf(successor) : 'ignored';
  }

  async function choose(choice: MenuChoice): Promise<void> {
    if (!dataset) return;
    if (choice === 'folder') onimport(choice);
    else if (choice === 'rename' || choice === 'remove') datasetActions.show(choice);
    else if (choice === 'settings' || (await datasetActions.needsRefresh(dataset))) {
      onreread(dataset, choice);
    }
  }
</script>

<Screen
  title="Data"
  summary={dataset
    ? `${dataset.name} · ${counted(dataset.rows, 'row')} · ${counted(dataset.columns.length, 'column')}`
    : ''}
  fills={dataset?.hasRows ?? false}
>
  {#snippet actions()}
    {#if dataset && project.view.datasets.length > 1}
      <select aria-label="Table" bind:value={() => dataset.id, (id) => draft.useDataset(id)}>
        {#each project.view.datasets as { id, name } (id)}
          <option value={id}>{name}</option>
        {/each}
      </select>
    {/if}
    {#if dataset?.hasRows}
      <button class="button" onclick={() => datasetActions.show('receipt')}>
        <ReceiptText size={14} /> Receipt
      </button>
      <button class="button" disabled={isImporting || isReadOnly} onclick={() => onimport('data')}>
        <Plus size={14} />
        Add a table…
      </button>
      <DatasetMenu disabled={core.job !== null || isReadOnly} onchoose={choose} />
    {/if}
  {/snippet}

  {#if dataset && !dataset.hasRows}
    <WithoutRows
      {dataset}
      isDisabled={isImporting || isReadOnly}
      onattach={(kind) => onreread(dataset, kind)}
    />
  {:else if dataset}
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
      {#if dataset.warnings.length > 0}
        <Notice tone="warning">
          <p class="clipped" title={dataset.warnings[0]}>{dataset.warnings[0]}</p>
          {#snippet actions()}
            <button class="button quiet" onclick={() => datasetActions.show('warnings')}>
              {dataset.warnings.length > 1
                ? `See all ${formatCount(dataset.warnings.length)} warnings`
                : 'See the warning'}
            </button>
          {/snippet}
        </Notice>
      {/if}
    </div>
    <div class="table">
      <div class="rows">
        {#key dataset.id}
          <Grid
            label="Rows of {dataset.name}"
            table={paged(dataset)}
            emphasisOf={(column) => emphasis[roleOf(column)]}
            {revealed}
          >
            {#snippet header(column)}
              {@const successor = draft.successorOf(column)}
              <ColumnHeader
                {column}
                {successor}
                rows={dataset.rows}
                role={roleOf(column)}
                onuse={(used) => successor && draft.setUsed([successor.name], used)}
                ontarget={() => successor && draft.setRole(successor, 'target')}
                isProfiled={column.name === profiling.column?.name}
                onprofile={() => profiling.toggle(column.name)}
              />
            {/snippet}
          </Grid>
        {/key}
      </div>
      {#if profiling.column}
        <ProfilePanel {dataset} column={profiling.column} {profiling} isBusy={core.job !== null} />
      {/if}
    </div>
    <DatasetDialogs {dataset} actions={datasetActions} onreread={(how) => onreread(dataset, how)} />
  {:else}
    <DropZone
      title={isImporting ? 'Reading the file…' : 'Drop a table here'}
      help={TABLE_HELP}
      isBusy={isImporting}
    >
      <button class="button primary" onclick={() => onimport('data')}>Choose a file…</button>
      <button class="button" onclick={() => onimport('folder')}>Choose a folder…</button>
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

  .table,
  .rows {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }

  .rows {
    flex-direction: column;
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
