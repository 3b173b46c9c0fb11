<script lang="ts">
  import { counted } from '../../shared/wording.ts';
  import Notice from './Notice.svelte';

  const { warnings }: { warnings: string[] } = $props();

  const SHOWN_AT_FIRST = 2;
  let showsAll = $state(false);
</script>

{#if warnings.length > 0}
  <Notice tone="warning">
    <ul aria-label="Warnings">
      {#each showsAll ? warnings : warnings.slice(0, SHOWN_AT_FIRST) as warning, index (index)}
        <li>{warning}</li>
      {/each}
    </ul>
    {#snippet actions()}
      {#if warnings.length > SHOWN_AT_FIRST}
        <button class="button quiet" onclick={() => (showsAll = !showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${counted(warnings.length, 'warning')}`}
        </button>
      {/if}
    {/snippet}
  </Notice>
{/if}

<style>
  ul {
    max-height: 30vh;
    overflow-y: auto;
  }
</style>
