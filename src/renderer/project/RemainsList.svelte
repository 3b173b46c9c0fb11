<script lang="ts">
  import Dot from '@lucide/svelte/icons/dot';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { describeRemains, type Remains } from '../../shared/project/remains.ts';

  const { remains }: { remains: Remains | null } = $props();
  const disclosures = $derived(remains ? describeRemains(remains) : []);
  const id = $props.id();
</script>

<section aria-labelledby={id}>
  <h3 {id}>What remains in it</h3>
  {#if remains}
    <ul>
      {#each disclosures as { text, isRevealing }, place (place)}
        <li class:revealing={isRevealing}>
          {#if isRevealing}
            <TriangleAlert size={14} role="img" aria-label="Can give single rows away" />
          {:else}
            <Dot size={14} />
          {/if}
          {text}
        </li>
      {/each}
    </ul>
    {#if disclosures[0].isRevealing}
      <p class="help">What is marked can give single rows away.</p>
    {/if}
  {:else}
    <p class="help" role="status">Looking through the models…</p>
  {/if}
</section>

<style>
  section,
  ul {
    display: grid;
    gap: 6px;
  }

  li {
    display: grid;
    grid-template-columns: 14px minmax(0, 1fr);
    gap: var(--space-2);
    color: var(--ink-soft);
  }

  li :global(svg) {
    margin-top: 3px;
  }

  .revealing {
    color: var(--ink);
  }

  .revealing :global(svg) {
    color: var(--warning);
  }
</style>
