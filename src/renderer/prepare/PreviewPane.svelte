<!-- @component The table at the selected place of the recipe. -->
<script lang="ts">
  import type { Dataset } from '../../shared/table.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { typeLabels } from '../components/column-types.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import ColumnGlance from '../data/ColumnGlance.svelte';
  import Grid from '../data/Grid.svelte';
  import type { Preparing } from './preparing.svelte.ts';

  const { preparing, dataset }: { preparing: Preparing; dataset: Dataset } = $props();

  const { draft, recipe, previewing } = $derived(preparing);
  const { preview, whole, isStale } = $derived(previewing);
  const { selected } = $derived(recipe);
  const report = $derived(selected && previewing.reportOf(selected));

  const changed = $derived(new Set(preview?.changed));
  const revealed = $derived.by(() => {
    const marks = preview?.columns.map(({ name }) => changed.has(name)) ?? [];
    const first = marks.indexOf(true);
    return first < 0 ? undefined : { first, end: marks.lastIndexOf(true) + 1 };
  });

  const title = $derived.by(() => {
    if (!selected) return 'As imported';
    const isIdle = selected.step.off || report?.error;
    return `${isIdle ? 'Without' : 'After'} step ${selected.index + 1}: ${selected.label}`;
  });

  const figures = $derived.by(() => {
    if (!preview) return 'Working…';
    const count = selected ? preview.rows : dataset.rows;
    const rows = report?.rows ?? { in: count, out: count };
    const isOfSample = report && preview.isSample && (report.isSample || !report.rows);
    return [
      (rows.in === rows.out ? '' : `${formatCount(rows.in)} → `) +
        counted(rows.out, 'row') +
        (isOfSample ? ' of the sample' : ''),
      counted(preview.columns.length, 'column'),
      ...(changed.size > 0 ? [`${formatCount(changed.size)} changed`] : []),
    ].join(' · ');
  });
</script>

<section aria-label="Preview" aria-busy={isStale}>
  <div class="bar">
    <h2 class="clipped">{title}</h2>
    {#if report?.error}
      <p class="help clipped">It cannot run yet, and its card says why.</p>
    {:else}
      <p class="help clipped figures" role="status">{figures}</p>
    {/if}
  </div>
  {#if preview?.isSample}
    <div class="row help sample">
      <p class="figures">
        This is a sample: {formatCount(preview.sourceRows)} of {counted(dataset.rows, 'row')} went in.
        {#if whole}
          Of all rows, {formatCount(whole.rows)} are left after the row steps.
        {/if}
      </p>
      {#if !whole && recipe.rowStepsEnd > 0}
        <button
          class="button"
          title="Runs the row steps on the whole table, for exact counts. Training then reuses the result."
          disabled={draft.core.job !== null}
          onclick={() => previewing.runOnAllRows()}
        >
          Run on all rows
        </button>
      {/if}
    </div>
  {/if}
  <div class="failures">
    <FailureNotice title="There is no preview" failure={previewing.failure} />
    <FailureNotice title="It did not run on all rows" failure={previewing.wholeFailure} />
  </div>
  {#if preview && !previewing.failure}
    <div class={['rows', { stale: isStale }]}>
      <Grid
        label="Rows of the preview"
        table={preview}
        emphasisOf={({ name }) => (changed.has(name) ? 'marked' : null)}
        {revealed}
      >
        {#snippet header(column)}
          <div class={['header', { changed: changed.has(column.name) }]}>
            <div class="row name">
              <strong class="clipped" title={column.name}>{column.name}</strong>
              {#if changed.has(column.name)}
                <span class="dot" title="Changed by this step">
                  <span class="unseen">Changed</span>
                </span>
              {/if}
            </div>
            <ColumnGlance {column} rows={preview.rows} kind={typeLabels[column.type]} />
          </div>
        {/snippet}
      </Grid>
      {#if preview.rows === 0}
        <p class="help empty">
          No rows are left here. Loosen or switch off the step that drops them.
        </p>
      {/if}
    </div>
  {/if}
</section>

<style>
  section,
  .rows {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .bar {
    display: grid;
    flex: none;
    align-content: center;
    height: 52px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  .sample {
    --control-height: 26px;
    flex: none;
    justify-content: space-between;
    min-height: 38px;
    padding: var(--space-1) var(--space-4);
    border-bottom: 1px solid var(--line);
    color: var(--ink-soft);
  }

  .sample button {
    color: var(--ink);
  }

  .failures:has(:global(*)) {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
  }

  /* Only a slow answer dims the rows. */
  .stale {
    opacity: 0.5;
    transition: opacity 0.15s 0.4s;
  }

  .header {
    --shape-colour: color-mix(in srgb, var(--accent) 45%, var(--line-strong));
    padding-top: var(--space-2);
  }

  .changed {
    --shape-colour: var(--accent);
    color: var(--accent-ink);
  }

  .name {
    justify-content: space-between;
    height: 26px;
  }

  .dot {
    position: relative;
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }

  .empty {
    position: absolute;
    inset: 160px var(--space-5) auto;
    text-align: center;
  }
</style>
