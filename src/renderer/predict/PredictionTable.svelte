<script lang="ts">
  import { formatPercent } from '../../shared/explore-wording.ts';
  import { formatLevel } from '../../shared/predict/wording.ts';
  import type { Prediction } from '../../shared/results.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { classesOf, predictionFormatter } from './prediction-cells.ts';

  interface Props {
    prediction: Prediction;
    /** How many of the first columns come from the input. */
    kept: number;
    isBusy: boolean;
  }

  const { prediction, kept, isBusy }: Props = $props();
  const { columns, head, rows, noted, interval, threshold } = $derived(prediction);

  const format = $derived(predictionFormatter(head.map((cells) => cells[kept])));
  const classes = $derived(classesOf(columns, kept));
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
          {@const label = classes[index - kept - 1]}
          <th
            class="clipped"
            class:number={isNumeric[index]}
            class:main={index === kept}
            title={name}
          >
            {#if label === undefined}
              {name}
            {:else}
              <span class="help over">probability of</span> {label}
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each head as cells, row (row)}
        <tr>
          <td class="number position">{row + 1}</td>
          {#each cells as cell, index (index)}
            {@const label = classes[index - kept - 1]}
            {#if label !== undefined && typeof cell === 'number'}
              <td class="number chance" class:likeliest={label === cells[kept]}>
                <span style:--share="{cell * 100}%">{formatPercent(cell, 1)}</span>
              </td>
            {:else}
              <td class="clipped" class:number={isNumeric[index]} class:main={index === kept}>
                {index >= kept && typeof cell === 'number' ? format(cell) : cell}
              </td>
            {/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<p class="help">
  {#if rows > head.length}The first {head.length} of {formatCount(rows)} rows.{/if}
  {#if classes.length > 0}
    {#if !threshold}The <strong>prediction</strong> is the class with the highest probability.{/if}
  {:else if interval !== null}
    From <strong>lower</strong> to <strong>upper</strong> is a {formatLevel(interval)} interval: about
    that share of the true values should fall inside it, if the rows are like those that validated the
    model.
  {:else}
    There is no <strong>lower</strong> or <strong>upper</strong>: an interval needs a model that was
    validated on enough rows.
  {/if}
  A <strong>note</strong> says what was unusual about a row;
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
    vertical-align: bottom;
  }

  .over {
    display: block;
    font-size: var(--text-tiny);
  }

  .chance {
    --bar: var(--line-strong);
    padding-left: var(--space-2);
    color: var(--ink-faint);
  }

  .chance.likeliest {
    --bar: var(--accent-ink);
    color: var(--ink);
  }

  .chance span {
    display: inline-block;
    width: 104px;
    background: linear-gradient(to right, var(--bar) var(--share), var(--hover) 0) left / 52px 6px
      no-repeat;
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
