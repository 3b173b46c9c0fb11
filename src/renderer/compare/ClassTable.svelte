<!-- @component Each class against all the others. -->
<script lang="ts">
  import type { Confusion } from '../../shared/results.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { formatScore } from '../components/format.ts';
  import Pager from '../results/Pager.svelte';
  import { figuresByClass, MOST_MATRIX_CLASSES } from './confusion.ts';

  const COUNTS = [
    { name: 'rows', label: 'Rows', help: 'that are it' },
    { name: 'tp', label: 'TP', help: 'found' },
    { name: 'fp', label: 'FP', help: 'false alarms' },
    { name: 'tn', label: 'TN', help: 'rightly left' },
    { name: 'fn', label: 'FN', help: 'missed' },
  ] as const;

  const { confusion, noun }: { confusion: Confusion; noun: string } = $props();
  const figures = $derived(figuresByClass(confusion));

  const size = MOST_MATRIX_CLASSES;
  let wantedPage = $state(0);
  const page = $derived(wantedPage * size < figures.length ? wantedPage : 0);
</script>

<table>
  <thead>
    <tr>
      <th scope="col">{noun}</th>
      {#each COUNTS as { name, label, help } (name)}
        <th scope="col" class="number">{label} <span class="help">{help}</span></th>
      {/each}
      <th scope="col" class="number">Precision <span class="help">TP / (TP + FP)</span></th>
      <th scope="col" class="number">Recall <span class="help">TP / (TP + FN)</span></th>
    </tr>
  </thead>
  <tbody>
    {#each figures.slice(page * size, (page + 1) * size) as own, place (place)}
      <tr>
        <th scope="row" class="clipped" title={own.label}>{own.label}</th>
        {#each COUNTS as { name } (name)}<td class="number">{formatCount(own[name])}</td>{/each}
        <td class="number"><strong>{formatScore(own.precision)}</strong></td>
        <td class="number"><strong>{formatScore(own.recall)}</strong></td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager bind:page={() => page, (to) => (wantedPage = to)} {size} total={figures.length} />

<style>
  thead th {
    vertical-align: bottom;
  }

  .help {
    display: block;
    font-size: var(--text-tiny);
  }

  .number {
    padding-left: 0;
  }

  .clipped {
    max-width: 220px;
  }
</style>
