<!-- @component Fields side by side, as many as fit. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { least = 148, children }: { least?: number; children: Snippet } = $props();
</script>

<div style:--least="{least}px">{@render children()}</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(var(--least), 18%), 1fr));
    gap: var(--space-3);
  }
</style>
