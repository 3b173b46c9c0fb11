<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { droppedIn, type Dropped } from '../import/offers.ts';

  const { action, onfiles }: { action: string; onfiles: (dropped: Dropped[]) => void } = $props();

  // A drag enters a child before it leaves the parent, so only the count tells that it has gone.
  let depth = $state(0);

  function carriesFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function ondragenter(event: DragEvent): void {
    if (carriesFiles(event)) depth += 1;
  }

  function ondragleave(event: DragEvent): void {
    if (carriesFiles(event)) depth = Math.max(0, depth - 1);
  }

  function ondragover(event: DragEvent): void {
    if (carriesFiles(event)) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    depth = 0;
    const files = event.dataTransfer ? droppedIn(event.dataTransfer) : [];
    if (files.length === 0) return;
    event.preventDefault();
    onfiles(files);
  }
</script>

<svelte:window {ondragenter} {ondragleave} {ondragover} {ondrop} />

{#if depth > 0}
  <div class="overlay" role="status">
    <FileUp size={32} strokeWidth={1.5} />
    {action}
  </div>
{/if}

<style>
  .overlay {
    position: fixed;
    inset: var(--space-2);
    z-index: 100;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-wash) 94%, transparent);
    color: var(--accent-ink);
    font-size: var(--text-title);
    font-weight: var(--strong);
    pointer-events: none;
  }
</style>
