<script lang="ts">
  import { changeLabels } from '../../shared/receipt.ts';
  import type { Dataset } from '../../shared/table.ts';
  import { counted, formatCount, listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import Warnings from '../components/Warnings.svelte';
  import { describeDetected, describeSpelling } from '../import/option-wording.ts';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { TableRows } from '../saving/table-cells.ts';
  import { citeExamples, groupChanges } from './change-groups.ts';
  import ChangeList from './ChangeList.svelte';

  interface Props {
    dataset: Dataset;
    showsWarnings: boolean;
    onsettings: () => void;
    onclose: () => void;
  }

  const { dataset, showsWarnings, onsettings, onclose }: Props = $props();
  const { files, spellings, changes } = $derived(dataset.receipt);
  const id = $props.id();

  let search = $state('');
  let filesShown = $state(8);
  const groups = $derived(groupChanges(changes, search));
  const readings = $derived(
    Map.groupBy(
      spellings,
      (one) => `${one.isAssumed ? 'Assumed' : 'With'} ${describeSpelling(one)}`,
    ),
  );
  const source = $derived(
    {
      disk: `Read from ${listed(dataset.paths, 3)}`,
      upload: 'Read from a copy that the browser sent.',
      paste: 'Read from pasted cells.',
      synthetic: 'Made up by Cairn. These are not real rows.',
    }[dataset.origin],
  );

  function fileRows(): TableRows {
    const rows = files.map((file) => [file.name, file.rows, describeDetected(file).join(' · ')]);
    return [['File', 'Rows', 'Detected'], ...rows];
  }

  function changeRows(): TableRows {
    const rows = changes.map((change) => {
      const { kind, column, count } = change;
      return [changeLabels[kind], column, count, citeExamples(change, files.length > 1)];
    });
    return [['Change', 'Column', 'Count', 'Examples'], ...rows];
  }
</script>

<Dialog
  title="Receipt for {dataset.name}"
  summary="{counted(dataset.rows, 'row')} · {counted(dataset.columns.length, 'column')}"
  size="large"
  {onclose}
>
  <Warnings warnings={dataset.warnings} showsAll={showsWarnings} />
  <section aria-labelledby="{id}-files">
    <div class="row heading">
      <h3 id="{id}-files">What was read</h3>
      <SaveTable name="{dataset.name} files" rows={fileRows} />
    </div>
    <div class="framed">
      <table>
        <thead>
          <tr><th class="file">File</th><th class="number">Rows</th><th>Detected</th></tr>
        </thead>
        <tbody>
          {#each files.slice(0, filesShown) as file, index (index)}
            <tr>
              <td class="clipped" title={file.name}>{file.name}</td>
              <td class="number">{formatCount(file.rows)}</td>
              <td class="help">{describeDetected(file).join(' · ')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      <ShowMore bind:shown={filesShown} total={files.length} />
    </div>
    {#each readings as [reading, columns] (reading)}
      {@const names = columns.map(({ column }) => column)}
      <p><strong>{reading}:</strong> {listed(names)}</p>
    {/each}
  </section>
  <section aria-labelledby="{id}-changes">
    <div class="row heading">
      <h3 id="{id}-changes">What was changed</h3>
      {#if changes.length > 5}
        <input
          type="search"
          aria-label="Find a column"
          placeholder="Find a column"
          bind:value={search}
        />
      {/if}
      {#if changes.length > 0}<SaveTable name="{dataset.name} changes" rows={changeRows} />{/if}
    </div>
    {#each groups as group (group.kind)}
      <ChangeList {group} namesFiles={files.length > 1} />
    {:else}
      <p class="help">
        {changes.length > 0
          ? 'Nothing was changed in a column of that name.'
          : 'No cell was converted, and no row was skipped.'}
      </p>
    {/each}
  </section>
  {#snippet footer()}
    <p class="help clipped source" title={source}>{source}</p>
    <button class="button" onclick={onsettings}>Import settings…</button>
  {/snippet}
</Dialog>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  .framed {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  table {
    table-layout: fixed;
  }

  td {
    vertical-align: baseline;
  }

  .file {
    width: 220px;
  }

  th.number {
    width: 110px;
  }

  .heading {
    --control-height: 26px;
  }

  h3 {
    flex: 1;
  }

  .heading input {
    width: 180px;
  }

  .source {
    flex: 1;
  }
</style>
