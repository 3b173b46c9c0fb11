<!-- @component The foot of a list that draws only its first rows. -->
<script lang="ts">
  import { formatCount } from '../../shared/wording.ts';

  let { shown = $bindable(), total }: { shown: number; total: number } = $props();
</script>

{#if total > shown}
  <div class="row">
    <span class="help figures">{formatCount(shown)} of {formatCount(total)}</span>
    <button class="button quiet" onclick={() => (shown += 200)}>Show more</button>
  </div>
{/if}

<style>
  div {
    justify-content: center;
    padding: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
