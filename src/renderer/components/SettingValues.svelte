<script lang="ts">
  import type { ShownValue } from './settings.ts';

  const { values }: { values: ShownValue[] } = $props();
</script>

<span class="values help">
  {#each values as { label, help, value }, index (index)}
    <span title={help}>{label} <span class="value figures">{value}</span></span>
  {:else}
    Default settings
  {/each}
</span>

<style>
  .values {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
  }

  .value {
    color: var(--ink);
  }
</style>
