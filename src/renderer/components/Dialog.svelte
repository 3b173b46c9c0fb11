<!-- @component A modal dialog, open for as long as it is drawn. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { openDialogs } from './open-dialogs.ts';

  interface Props {
    title: string;
    summary?: string;
    /** A `full` one takes most of the window, and its content does its own scrolling. */
    size?: 'small' | 'medium' | 'large' | 'full';
    onclose: () => void;
    footer?: Snippet;
    children: Snippet;
  }

  const { title, summary, size = 'small', onclose, footer, children }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    openDialogs.add(dialog);
    // Left to itself the focus goes to Close, where a stray key would cancel an import.
    (dialog.querySelector<HTMLElement>('[data-initial]') ?? dialog).focus();
    return () => {
      dialog.close();
      openDialogs.delete(dialog);
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  function oncancel(event: Event): void {
    event.preventDefault();
    onclose();
  }
</script>

<dialog class={size} aria-labelledby={id} tabindex="-1" {oncancel} {@attach show}>
  <div class="row head">
    <h2 {id} class="clipped">{title}</h2>
    <p class="help clipped" title={summary}>{summary}</p>
    <button class="button icon" aria-label="Close" onclick={onclose}><X size={15} /></button>
  </div>
  <div class="body">{@render children()}</div>
  {#if footer}<div class="row foot">{@render footer()}</div>{/if}
</dialog>

<style>
  dialog {
    width: 440px;
    max-width: calc(100vw - var(--space-7));
    max-height: calc(100vh - var(--space-7));
    margin: auto;
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: inherit;
  }

  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  dialog::backdrop {
    background: var(--scrim);
  }

  .medium {
    width: 580px;
  }

  .large {
    width: 860px;
  }

  .full {
    width: 1400px;
    height: 860px;
  }

  .head,
  .foot {
    flex: none;
    padding: var(--space-3) var(--space-4);
  }

  .head {
    gap: var(--space-3);
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: var(--text-large);
  }

  .head p {
    flex: 1;
    padding-top: 2px;
  }

  .body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: var(--space-4);
    min-height: 0;
    padding: var(--space-4);
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  .full .body {
    gap: 0;
    padding: 0;
    overflow: hidden;
  }

  .foot {
    justify-content: flex-end;
    border-top: 1px solid var(--line);
  }
</style>
