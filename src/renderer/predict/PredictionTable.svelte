<script lang="ts">
  import type { Prediction } from '../../shared/results.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { predictionFormatter } from './prediction-cells.ts';

  interface Props {
    prediction: Prediction;
    /** How many of the first columns come from the input. */
    kept: number;
    isBusy: boolean;
  }

  const { prediction, kept, isBusy }: Props = $props();
  const { columns, head, rows, noted } = $derived(prediction);

  const format = $derived(predictionFormatter(head.map((cells) => cells[kept])));
  const isNumeric = $derived(
    columns.map((_, index) => head.some((cells) => typeof cells[index] === 'number')),
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div class="scroller" role="region" aria-label="Predictions" aria-busy={isBusy} tabindex="0">
  <table>
    <thead>
      <tr>
        <th class="number position">Row</th>
        {#each columns as name, index (index)}
          <th class="clipped" class:number={isNumeric[index]} class:main={index === kept}>
            {name}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each head as cells, row (row)}
        <tr>
          <td class="number position">{row + 1}</td>
          {#each cells as cell, index (index)}
            <td class="clipped" class:number={isNumeric[index]} class:main={index === kept}>
              {index >= kept && typeof cell === 'number' ? format(cell) : cell}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<p class="help">
  {#if rows > head.length}The first {head.length} of {formatCount(rows)} rows.{/if}
  From <strong>lower</strong> to <strong>upper</strong> is a 90% interval: about nine true values in
  ten should fall inside it. A <strong>note</strong> says what was unusual about a row;
  {noted === 0 ? 'no row has' : counted(noted, 'row has', 'rows have')} one.
</p>

<style>
  .scroller {
    flex: 0 1 auto;
    min-height: 120px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  thead th {
    position: sticky;
    top: 0;
    background: var(--sunken);
  }

  .clipped {
    min-width: 104px;
    max-width: 260px;
  }

  .clipped:last-child {
    width: 100%;
    max-width: none;
  }

  .position {
    color: var(--ink-faint);
    font-size: var(--text-small);
  }

  .main,
  thead .main {
    background: var(--accent-wash);
    font-weight: var(--strong);
  }
</style>
