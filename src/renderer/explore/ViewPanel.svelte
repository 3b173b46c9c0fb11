<!-- @component What every view has: its explanation, controls, waiting, failure and notes. -->
<script lang="ts" generics="Shown extends Answer">
  import type { Snippet } from 'svelte';
  import type { Answer } from '../../shared/explore.ts';
  import FailureNotice from '../components/FailureNotice.svelte';
  import SaveTable from '../saving/SaveTable.svelte';
  import type { TableRows } from '../saving/table-cells.ts';
  import type { Exploring } from './exploring.svelte.ts';

  interface Props {
    exploring: Exploring;
    title: string;
    help: string;
    answer: Shown | null;
    /** Said in place of the content, when there is nothing to draw. */
    empty?: string | false | null;
    /** The content is a chart that takes all the height there is. */
    fills?: boolean;
    /** What is saved as CSV, where the view has a table. */
    rows?: (answer: Shown) => TableRows;
    controls?: Snippet;
    children: Snippet<[Shown]>;
  }

  const {
    exploring,
    title,
    help,
    answer,
    empty,
    fills = false,
    rows,
    controls,
    children,
  }: Props = $props();
  const { failure, isLoading, table } = $derived(exploring);
  const id = $props.id();
</script>

<section aria-labelledby={id} aria-busy={isLoading} class:fills>
  <header>
    <div class="row heading">
      <h2 {id} class="clipped">{title}</h2>
      {#if rows && answer && !empty && !failure}
        <SaveTable name={title} rows={() => rows(answer)} />
      {/if}
    </div>
    <p class="help">{help}</p>
  </header>
  {#if controls && table}<div class="row controls">{@render controls()}</div>{/if}
  {#if failure?.kind === 'cancelled'}
    <div class="blank">
      <p>This was stopped before it was ready.</p>
      <button class="button" onclick={() => exploring.load()}>Try again</button>
    </div>
  {:else if failure}
    <FailureNotice {failure} />
  {:else if empty && table}
    <p class="blank">{empty}</p>
  {:else if answer}
    <div class="content" class:waiting={isLoading}>{@render children(answer)}</div>
  {:else}
    <p class="blank late" role="status">{table ? 'Reading the rows…' : 'Preparing the table…'}</p>
  {/if}
  {#if answer && answer.notes.length > 0}
    <p class="help notes">{answer.notes.join(' ')}</p>
  {/if}
</section>

<style>
  section,
  .content {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    gap: var(--space-3);
    min-width: 0;
  }

  section {
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  section:not(.fills) {
    flex: none;
  }

  .heading {
    justify-content: space-between;
    height: 1lh;
  }

  .controls {
    --control-height: 26px;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-4);
  }

  .waiting {
    opacity: 0.4;
    transition: opacity 150ms 200ms;
  }

  .blank {
    display: grid;
    justify-items: center;
    gap: var(--space-3);
    max-width: 380px;
    margin: auto;
    padding: var(--space-7) 0;
    color: var(--ink-faint);
    text-align: center;
  }

  .late {
    animation: appear 150ms 200ms backwards;
  }

  .notes {
    overflow-wrap: anywhere;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
