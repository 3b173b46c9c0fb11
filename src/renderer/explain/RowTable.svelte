<script lang="ts">
  import type { RowList } from '../../shared/explain/answers.ts';
  import { describeCell, figure, percent } from '../../shared/explain/wording.ts';
  import { formatCount } from '../../shared/wording.ts';

  interface Props {
    list: RowList;
    chosen: number;
    hasClasses: boolean;
    onchoose: (row: number) => void;
  }

  const { list, chosen, hasClasses, onchoose }: Props = $props();
</script>

<div>
  <table>
    <thead>
      <tr>
        <th scope="col">Row</th>
        <th scope="col">Actual</th>
        <th scope="col">Predicted</th>
        {#if hasClasses}<th scope="col">Chance of actual</th>{/if}
        {#each list.columns as name (name)}<th scope="col" class="clipped">{name}</th>{/each}
      </tr>
    </thead>
    <tbody class="figures">
      {#each list.rows as { row, actual, predicted, probability, cells } (row)}
        <tr class:chosen={row === chosen}>
          <th scope="row">
            <button
              aria-label="Explain row {row}"
              aria-pressed={row === chosen}
              onclick={() => onchoose(row)}
            >
              {formatCount(row)}
            </button>
          </th>
          <td class="clipped">{describeCell(actual)}</td>
          <td class="clipped">{typeof predicted === 'number' ? figure(predicted) : predicted}</td>
          {#if hasClasses}<td>{probability === null ? '–' : percent(probability)}</td>{/if}
          {#each cells as cell, place (place)}
            <td class="clipped given">{cell === null ? '–' : describeCell(cell)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow-x: auto;
  }

  th,
  td {
    max-width: 260px;
    padding-right: 0;
    white-space: nowrap;
  }

  tr > :last-child {
    padding-right: var(--space-4);
  }

  tbody tr {
    position: relative;
  }

  tbody tr:hover {
    background: var(--sunken);
  }

  tbody tr.chosen {
    background: var(--accent-wash);
  }

  .given {
    color: var(--ink-soft);
  }

  button {
    color: var(--accent-ink);
  }

  /* The whole row answers a click. */
  button::after {
    content: '';
    position: absolute;
    inset: 0;
  }
</style>
