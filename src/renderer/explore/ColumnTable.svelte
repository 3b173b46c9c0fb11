<!-- @component A table with a row for each of many columns, of which it draws the first. -->
<script lang="ts" generics="Row extends { name: string }">
  import type { Snippet } from 'svelte';
  import ShowMore from '../components/ShowMore.svelte';

  interface Props {
    rows: Row[];
    /** Of the names. */
    heading?: string;
    headings: Snippet;
    cells: Snippet<[Row]>;
    onopen?: (row: Row) => void;
  }

  const { rows, heading = 'Column', headings, cells, onopen }: Props = $props();
  let shown = $state(50);
</script>

<div>
  <table>
    <thead>
      <tr><th class="name" scope="col">{heading}</th>{@render headings()}</tr>
    </thead>
    <tbody>
      {#each rows.slice(0, shown) as row, place (place)}
        <tr class:opens={onopen}>
          <th scope="row" class="clipped" title={row.name}>
            {#if onopen}
              <button onclick={() => onopen(row)}>{row.name}</button>
            {:else}
              {row.name}
            {/if}
          </th>
          {@render cells(row)}
        </tr>
      {/each}
    </tbody>
  </table>
  <ShowMore bind:shown total={rows.length} />
</div>

<style>
  div {
    margin: 0 calc(-1 * var(--space-4));
  }

  table {
    table-layout: fixed;
  }

  .name {
    width: 24%;
  }

  .opens {
    position: relative;
  }

  .opens:hover {
    background: var(--sunken);
  }

  button {
    color: var(--accent-ink);
  }

  /* The whole row answers a click. */
  button::after {
    content: '';
    position: absolute;
    inset: 0;
    z-index: 1;
  }
</style>
