<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    summary: string;
    /** Goes beside the title. */
    tabs?: Snippet;
    actions?: Snippet;
    /** The content takes the whole area and does its own scrolling. */
    fills?: boolean;
    children: Snippet;
  }

  const { title, summary, tabs, actions, fills = false, children }: Props = $props();

  /** The control that led here may have gone with the last screen, taking the focus along. */
  function catchFocus(heading: HTMLElement): void {
    if (document.activeElement === document.body) heading.focus();
  }
</script>

<header>
  <h1 tabindex="-1" {@attach catchFocus}>{title}</h1>
  {@render tabs?.()}
  <p class="clipped" title={summary}>{summary}</p>
  <div class="row actions">{@render actions?.()}</div>
</header>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div class="content" class:fills tabindex={fills ? undefined : 0}>{@render children()}</div>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-3);
    height: 52px;
    padding: 0 var(--space-5);
    border-bottom: 1px solid var(--line);
  }

  h1 {
    outline: none;
  }

  p {
    flex: 1;
    padding-top: 3px;
    color: var(--ink-faint);
  }

  .actions {
    flex: none;
  }

  .content {
    --margin: max(var(--space-5), (100% - 1760px) / 2);
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-4);
    min-height: 0;
    padding: var(--space-4) var(--margin) var(--space-5);
    overflow-y: auto;
    outline-offset: -2px;
  }

  .content.fills {
    gap: 0;
    padding: 0;
    overflow: hidden;
  }
</style>
