<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    help?: string;
    actions?: Snippet;
    /** The content, such as a table, runs to the panel's edges. */
    flush?: boolean;
    children: Snippet;
  }

  const { title, help, actions, flush = false, children }: Props = $props();
  const id = $props.id();
</script>

<section aria-labelledby={id}>
  <header>
    <div class="row heading">
      <h2 {id}>{title}</h2>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </div>
    {#if help}<p class="help">{help}</p>{/if}
  </header>
  <div class="body" class:flush>{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }

  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 10px var(--space-4) var(--space-2);
    overflow-wrap: anywhere;
  }

  .heading {
    --control-height: 26px;
    justify-content: space-between;
    gap: var(--space-4);
    min-height: var(--control-height);
    font-size: var(--text-small);
  }

  h2 {
    flex: none;
  }

  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-4) var(--space-4);
  }

  .body.flush {
    gap: 0;
    padding: 0;
  }
</style>
