<!-- @component A virtual grid over a table. It keeps its place when the table changes. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { ColumnSummary } from '../../shared/table.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { CELL_CHARACTERS, formatGridCell } from '../components/column-types.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { HEADER_HEIGHT, indexesOf, ROW_HEIGHT, type Range } from './grid-geometry.ts';
  import { GridViewport } from './grid-viewport.svelte.ts';
  import { Pages, type PagedTable } from './pages.svelte.ts';

  interface Props {
    label: string;
    table: PagedTable;
    header: Snippet<[ColumnSummary]>;
    emphasisOf: (column: ColumnSummary) => 'marked' | 'faded' | null;
    /** Columns to bring into view. */
    revealed?: Range;
  }

  const { label, table, header, emphasisOf, revealed }: Props = $props();

  const viewport = new GridViewport(() => ({ rows: table.rows, columns: table.columns.length }));
  let latest: Pages | undefined;
  const pages = $derived.by(() => (latest = new Pages(table, latest)));
  const { geometry, visible } = $derived(viewport);
  const columns = $derived(indexesOf(visible.columns));

  $effect(() => {
    const [source, wanted] = [pages, visible];
    untrack(() => source.show(wanted));
  });
</script>

<FailureNotice title="These rows cannot be shown" failure={pages.failure} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div
  class="scroller"
  role="table"
  tabindex="0"
  aria-label={label}
  aria-rowcount={table.rows + 1}
  aria-colcount={table.columns.length + 1}
  style:--gutter-width="{geometry.gutterWidth}px"
  style:--column-width="{geometry.columnWidth}px"
  style:--skipped-width="{visible.columns.first * geometry.columnWidth}px"
  style:--row-height="{ROW_HEIGHT}px"
  style:--header-height="{HEADER_HEIGHT}px"
  bind:clientWidth={viewport.width}
  bind:clientHeight={viewport.height}
  {@attach viewport.follow}
  {@attach (scroller) => viewport.reveal(scroller, revealed)}
>
  <div class="extent" style:width="{geometry.width}px" style:height="{geometry.height}px">
    <div class="view" style:height="{viewport.height}px">
      <div class="line head" role="row" aria-rowindex={1}>
        <div class="gutter" role="columnheader" aria-colindex={1}>
          <span class="unseen">Row</span>
        </div>
        {#each columns as index (index)}
          {@const column = table.columns[index]}
          <div class={['cell', emphasisOf(column)]} role="columnheader" aria-colindex={index + 2}>
            {@render header(column)}
          </div>
        {/each}
      </div>
      <div role="rowgroup" class="figures" style:translate="0 {-(viewport.top % ROW_HEIGHT)}px">
        {#each indexesOf(visible.rows) as row (row)}
          <div class="line" role="row" aria-rowindex={row + 2}>
            <div class="gutter" role="rowheader" aria-colindex={1}>{formatCount(row + 1)}</div>
            {#each columns as index (index)}
              {@const column = table.columns[index]}
              {@const cell = pages.cell(row, index)}
              <div
                class={[
                  'cell clipped',
                  column.type,
                  emphasisOf(column),
                  { missing: cell === null },
                ]}
                role="cell"
                aria-colindex={index + 2}
                title={String(cell).length > CELL_CHARACTERS ? String(cell) : undefined}
              >
                {formatGridCell(column.type, cell)}
              </div>
            {/each}
          </div>
        {/each}
      </div>
    </div>
  </div>
</div>

<style>
  .scroller {
    flex: 1;
    min-width: 0;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    margin: 0 2px 2px;
    border-radius: 0 0 var(--space-2) var(--space-2);
    outline-offset: 0;
    scroll-padding-left: var(--gutter-width);
  }

  .extent {
    min-width: 100%;
  }

  /* `clip`, unlike `hidden`, leaves the row numbers free to stick to the scroller's edge. */
  .view {
    position: sticky;
    top: 0;
    overflow: clip;
  }

  .line {
    display: flex;
    height: var(--row-height);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    line-height: calc(var(--row-height) - 1px);
  }

  .line:not(.head):hover {
    background: var(--sunken);
  }

  .head {
    position: relative;
    z-index: 2;
    height: var(--header-height);
    border-bottom-color: var(--line-strong);
    background: var(--sunken);
    line-height: normal;
  }

  .gutter,
  .cell {
    flex: none;
    padding: 0 var(--space-3);
    border-right: 1px solid var(--line);
  }

  .gutter {
    position: sticky;
    left: 0;
    z-index: 1;
    width: var(--gutter-width);
    background: inherit;
    color: var(--ink-faint);
    font-size: var(--text-small);
    text-align: right;
  }

  .cell {
    width: var(--column-width);
  }

  .gutter + .cell {
    margin-left: var(--skipped-width);
  }

  .number {
    text-align: right;
  }

  .date {
    padding-right: var(--space-1);
  }

  .marked {
    background: var(--accent-wash);
  }

  .faded {
    background: var(--canvas);
  }

  .faded,
  .missing {
    color: var(--ink-faint);
  }
</style>
