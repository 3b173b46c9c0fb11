<script lang="ts">
  import type { Exploring } from './exploring.svelte.ts';

  const { exploring }: { exploring: Exploring } = $props();
</script>

<label class="row help" title="Leave the lowest and highest 0.5% of values off each axis">
  <input
    type="checkbox"
    bind:checked={() => exploring.choices.trim ?? false, (trim) => exploring.choose({ trim })}
  />
  Hide extremes
</label>
