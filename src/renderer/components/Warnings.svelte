<script lang="ts">
  import { counted } from '../../shared/wording.ts';
  import Notice from './Notice.svelte';

  let { warnings, showsAll = $bindable(false) }: { warnings: string[]; showsAll?: boolean } =
    $props();

  const SHOWN_AT_FIRST = 2;
</script>

{#if warnings.length > 0}
  <Notice tone="warning">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <ul aria-label="Warnings" tabindex={showsAll ? 0 : undefined}>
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

  li + li {
    margin-top: var(--space-1);
  }
</style>
