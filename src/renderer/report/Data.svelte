<!-- @component A dataset's receipt, and its columns. -->
<script lang="ts">
  import { formatPercent } from '../../shared/explore-wording.ts';
  import { changeLabels } from '../../shared/receipt.ts';
  import type { Run } from '../../shared/results.ts';
  import type { ColumnSummary, Dataset } from '../../shared/table.ts';
  import { counted, formatCount, listed } from '../../shared/wording.ts';
  import { typeLabels } from '../components/column-types.ts';
  import { fileName } from '../components/format.ts';
  import { citeExamples } from '../data/change-groups.ts';
  import { formatHeld } from '../data/profile-figures.ts';
  import { describeDetected, describeSpelling } from '../import/option-wording.ts';
  import Omitted from './Omitted.svelte';

  const MOST = { files: 12, changes: 30, columns: 60, values: 3, characters: 32 };
  const ORIGINS = {
    disk: '',
    upload: '',
    paste: 'It was read from pasted cells.',
    synthetic: 'It was made up by Cairn: these are not real rows.',
  };

  const { dataset, run }: { dataset: Dataset; run: Run | null } = $props();
  const { rows, columns, receipt } = $derived(dataset);
  const { files, spellings } = $derived(receipt);
  const changes = $derived(
    dataset.hasRows ? receipt.changes.toSorted((a, b) => b.count - a.count) : [],
  );
  const readings = $derived(
    Map.groupBy(
      spellings,
      (one) => `${one.isAssumed ? 'Assumed' : 'Read with'} ${describeSpelling(one)}`,
    ),
  );

  function describeValues({ type, min, max, commonest = [] }: ColumnSummary): string {
    if (type === 'boolean') return '';
    if (min !== undefined && max !== undefined) {
      return `${formatHeld(type, min)} to ${formatHeld(type, max)}`;
    }
    const values = commonest
      .slice(0, MOST.values)
      .map(({ value }) =>
        value.length > MOST.characters
          ? `${value.slice(0, MOST.characters).toWellFormed()}…`
          : value,
      );
    return values.join(', ') + (commonest.length > MOST.values ? ', …' : '');
  }
</script>

<p>
  “{dataset.name}” has {counted(rows, 'row')} and {counted(columns.length, 'column')}.
  {ORIGINS[dataset.origin]}
  {#if !dataset.hasRows}
    The project was shared without its rows, and without the receipt of their import.
  {:else if changes.length === 0}
    No cell was converted on import, and no row was skipped.
  {/if}
</p>
{#if dataset.hasRows && files.length > 0}
  <table aria-label="What was read">
    <thead>
      <tr><th class="name">File</th><th class="number count">Rows</th><th>Detected</th></tr>
    </thead>
    <tbody>
      {#each files.slice(0, MOST.files) as file, place (place)}
        <tr>
          <th scope="row">{fileName(file.name)}</th>
          <td class="number count">{formatCount(file.rows)}</td>
          <td class="help">{describeDetected(file).join(' · ')}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Omitted shown={MOST.files} total={files.length} noun="file" />
{/if}
{#each readings as [reading, alike] (reading)}
  <p class="help">{reading}: {listed(alike.map(({ column }) => column))}.</p>
{/each}

{#if changes.length > 0}
  <h3>What the import changed</h3>
  <table>
    <thead>
      <tr><th class="name">Column</th><th class="number count">Count</th><th>Change</th></tr>
    </thead>
    <tbody>
      {#each changes.slice(0, MOST.changes) as change, place (place)}
        <tr>
          <th scope="row">{change.column ?? 'Whole rows'}</th>
          <td class="number count">{formatCount(change.count)}</td>
          <td>
            {changeLabels[change.kind]}
            <div class="help">{citeExamples(change, files.length > 1)}</div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Omitted shown={MOST.changes} total={changes.length} noun="change" />
{/if}

<h3>Columns, as imported</h3>
<table>
  <thead>
    <tr>
      <th class="name">Column</th>
      <th class="number count">Missing</th>
      <th>Type</th>
      <th>Range, or commonest values</th>
    </tr>
  </thead>
  <tbody>
    {#each columns.slice(0, MOST.columns) as column, place (place)}
      <tr>
        <th scope="row">
          {column.name}
          {#if column.name === run?.experiment.target}
            <span class="badge accent">Target</span>
          {:else if run?.experiment.ignore.includes(column.name)}
            <span class="badge">Left out</span>
          {/if}
        </th>
        <td class="number count">
          {column.missing > 0 ? formatPercent(column.missing, rows) : '–'}
        </td>
        <td class="unbroken">{typeLabels[column.type]}</td>
        <td class="help">{describeValues(column)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<Omitted shown={MOST.columns} total={columns.length} noun="column" />

<style>
  .name {
    width: 30%;
  }

  .count {
    width: 96px;
    padding-right: var(--space-5);
  }
</style>
