<!-- @component A table and not a drawing, so that a screen reader can walk it. -->
<script lang="ts">
  import { formatPercent } from '../../shared/explore-wording.ts';
  import type { Confusion } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import type { Look } from '../components/families.ts';
  import { pooled, total } from './confusion.ts';

  const { confusion, look }: { confusion: Confusion; look: Look } = $props();
  const { labels, counts, isPooled } = $derived(pooled(confusion));

  /** Of the model's colour, in percent. Text stays legible on the fullest, in either scheme. */
  const TINT = { least: 6, most: 36 };
  const MOST_ROOMY_CLASSES = 5;

  const isRoomy = $derived(labels.length <= MOST_ROOMY_CLASSES);

  function tintOf(count: number, rows: number): number {
    return count === 0 ? 0 : TINT.least + ((TINT.most - TINT.least) * count) / rows;
  }
</script>

<table class="figures" class:roomy={isRoomy} style:--colour="var({look.token})">
  <colgroup><col class="labels" /></colgroup>
  <thead>
    <tr>
      <td></td>
      <th scope="colgroup" colspan={labels.length} class="help">Predicted</th>
    </tr>
    <tr>
      <th scope="col" class="help actual">Actual</th>
      {#each labels as label, code (code)}
        <th scope="col" class="clipped" title={label}>{label}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each counts as row, actual (actual)}
      {@const rows = total(row)}
      <tr>
        <th scope="row" class="clipped actual" title={labels[actual]}>{labels[actual]}</th>
        {#each row as count, predicted (predicted)}
          <td
            class:right={actual === predicted && !(isPooled && actual === labels.length - 1)}
            class:help={count === 0}
            style:--tint="{tintOf(count, rows)}%"
            title="{formatCount(count)} of the {formatCount(rows)} rows of {labels[
              actual
            ]} were predicted as {labels[predicted]}"
          >
            {formatCount(count)}
            {#if isRoomy && count > 0}<span class="share">{formatPercent(count, rows)}</span>{/if}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    flex: 1;
    max-height: 420px;
    border-spacing: 2px;
    font-size: var(--text-tiny);
    table-layout: fixed;
  }

  .roomy {
    font-size: var(--text-large);
  }

  .labels {
    width: 96px;
  }

  table :is(th, td) {
    padding: 2px 0;
    border: 0;
    text-align: center;
  }

  th {
    font-size: var(--text-small);
  }

  th.clipped {
    color: var(--ink);
    font-weight: var(--medium);
  }

  table .actual {
    padding-right: var(--space-2);
    text-align: right;
  }

  tbody td {
    border-radius: 4px;
    background: color-mix(in srgb, var(--colour) var(--tint), var(--sunken));
  }

  td.help {
    font-size: inherit;
  }

  .right {
    box-shadow: inset 0 0 0 1.5px var(--colour);
    font-weight: var(--strong);
  }

  .share {
    display: block;
    font-size: var(--text-tiny);
    font-weight: normal;
  }
</style>
