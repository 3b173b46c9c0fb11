<!-- @component A quiet button that folds something away, or brings it out. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';

  let { label, isOpen = $bindable() }: { label: string; isOpen: boolean } = $props();
</script>

<button class="button quiet" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
  {#if isOpen}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}
  {label}
</button>
