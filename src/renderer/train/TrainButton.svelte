<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { Training } from './training.svelte.ts';

  const { training }: { training: Training } = $props();
</script>

<span>
  <button
    class="button primary"
    disabled={training.obstacle !== null}
    onclick={() => training.start()}
  >
    <Play size={12} fill="currentColor" /> Train
  </button>
</span>

<style>
  span {
    display: flex;
  }

  button {
    font-size: var(--text-body);
  }
</style>
