<!-- @component One kind of change in a receipt. Its rows are drawn only once it is opened. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { changeLabels } from '../../shared/receipt.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import ShowMore from '../components/ShowMore.svelte';
  import { citeExamples, type ChangeGroup } from './change-groups.ts';

  const { group, namesFiles }: { group: ChangeGroup; namesFiles: boolean } = $props();

  let open = $state(untrack(() => group.changes.length <= 5));
  let shown = $state(20);
</script>

<details bind:open>
  <summary>
    {changeLabels[group.kind]}
    <span class="help figures">
      {group.columns > 0
        ? `${counted(group.count, 'cell')} in ${counted(group.columns, 'column')}`
        : counted(group.count, 'row')}
    </span>
  </summary>
  {#if open}
    <table aria-label={changeLabels[group.kind]}>
      <thead>
        <tr>
          <th class="place">{group.columns > 0 ? 'Column' : 'File'}</th>
          <th class="number">{group.columns > 0 ? 'Cells' : 'Rows'}</th>
          <th>Examples</th>
        </tr>
      </thead>
      <tbody>
        {#each group.changes.slice(0, shown) as change, index (index)}
          {@const place = change.column ?? change.examples.at(0)?.file ?? '–'}
          <tr>
            <td class="clipped" title={place}>{place}</td>
            <td class="number">{formatCount(change.count)}</td>
            <td class="help">{citeExamples(change, namesFiles && group.columns > 0)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <ShowMore bind:shown total={group.changes.length} />
  {/if}
</details>

<style>
  details {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  summary {
    padding: var(--space-2) var(--space-4);
    font-weight: var(--medium);
    cursor: pointer;
  }

  summary span {
    float: right;
  }

  table {
    table-layout: fixed;
  }

  td {
    vertical-align: baseline;
  }

  .place {
    width: 220px;
  }

  th.number {
    width: 110px;
  }
</style>
