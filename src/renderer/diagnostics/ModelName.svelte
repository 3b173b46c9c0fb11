<script lang="ts">
  import type { Look } from '../components/families.ts';
  import Swatch from '../components/Swatch.svelte';

  const { name, look }: { name: string; look: Look } = $props();
</script>

<span class="name"><Swatch family={look} /><span class="clipped" title={name}>{name}</span></span>

<style>
  .name {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    max-width: 200px;
    color: var(--ink);
    font-weight: var(--medium);
  }
</style>
