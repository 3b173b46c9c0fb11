<!-- @component The first rows. Only the columns in view are drawn. -->
<script lang="ts">
  import type { ImportOptions } from '../../shared/import-options.ts';
  import { withColumnOptions } from '../../shared/option-edits.ts';
  import type { Preview } from '../../shared/receipt.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { formatCell } from '../components/column-types.ts';
  import { visibleRange, widen } from '../data/grid-geometry.ts';
  import PreviewHeader from './PreviewHeader.svelte';

  interface Props {
    preview: Preview;
    options: ImportOptions;
    onedit: (options: ImportOptions) => void;
  }

  const { preview, options, onedit }: Props = $props();

  const COLUMN_WIDTH = 168;
  let search = $state('');
  let wantsAmbiguous = $state(false);
  let left = $state(0);
  let width = $state(0);

  const spellings = $derived(new Map(preview.receipt.spellings.map((one) => [one.column, one])));
  const own = $derived(new Map(options.columns?.map((one) => [one.name, one])));
  const ambiguous = $derived(preview.receipt.spellings.filter(({ isAssumed }) => isAssumed).length);
  const matches = $derived(
    preview.columns
      .map((column, position) => ({ ...column, position }))
      .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
      .filter(({ name }) => !wantsAmbiguous || ambiguous === 0 || spellings.get(name)?.isAssumed),
  );
  const range = $derived(
    widen(visibleRange(left, width, COLUMN_WIDTH, matches.length), 1, matches.length),
  );
  const columns = $derived(matches.slice(range.first, range.end));
</script>

<div class="row tools">
  <p class="help figures">
    First {counted(preview.head.length, 'row')} · {counted(preview.columns.length, 'column')}
  </p>
  {#if ambiguous > 0}
    <label class="row ambiguous">
      <input type="checkbox" bind:checked={wantsAmbiguous} />
      Only ambiguous columns ({formatCount(ambiguous)})
    </label>
  {/if}
  <input type="search" aria-label="Find a column" placeholder="Find a column" bind:value={search} />
</div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div
  class="scroller"
  tabindex="0"
  bind:clientWidth={width}
  onscroll={(event) => (left = Math.max(0, event.currentTarget.scrollLeft))}
>
  {#if matches.length === 0}
    <p class="help none">No column matches.</p>
  {:else}
    <div style:width="{matches.length * COLUMN_WIDTH}px">
      <table
        aria-label="First rows"
        style:width="{columns.length * COLUMN_WIDTH}px"
        style:margin-left="{range.first * COLUMN_WIDTH}px"
      >
        <thead>
          <tr>
            {#each columns as { name, type } (name)}
              <th scope="col">
                <PreviewHeader
                  {name}
                  {type}
                  own={own.get(name)}
                  spelling={spellings.get(name)}
                  onedit={(change) => onedit(withColumnOptions(options, name, change))}
                />
              </th>
            {/each}
          </tr>
        </thead>
        <tbody class="figures">
          {#each preview.head as cells, row (row)}
            <tr>
              {#each columns as { name, type, position } (name)}
                {@const cell = cells[position]}
                <td class={['clipped', type, { missing: cell === null }]}>
                  {formatCell(type, cell)}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
</div>

<style>
  .tools {
    --control-height: 26px;
    flex: none;
    gap: var(--space-4);
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--line);
    font-size: var(--text-small);
  }

  .tools p {
    flex: 1;
  }

  .tools input[type='search'] {
    width: 160px;
  }

  .ambiguous {
    color: var(--warning);
  }

  .scroller {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
  }

  .none {
    padding: var(--space-4);
  }

  table {
    table-layout: fixed;
  }

  th,
  td {
    padding: var(--space-1) var(--space-3);
    border-right: 1px solid var(--line);
  }

  th {
    position: sticky;
    top: 0;
    padding-block: var(--space-2);
    border-bottom-color: var(--line-strong);
    background: var(--sunken);
    font-weight: normal;
    vertical-align: top;
  }

  .missing {
    color: var(--ink-faint);
  }
</style>
