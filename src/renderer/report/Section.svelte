<script lang="ts">
  import type { Snippet } from 'svelte';

  const { id, title, children }: { id: string; title: string; children: Snippet } = $props();
</script>

<section class="flow" aria-labelledby={id}>
  <h2 {id}>{title}</h2>
  {@render children()}
</section>

<style>
  section {
    margin-top: 44px;
    counter-increment: section;
  }

  h2 {
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--ink);
    font-size: 19px;
    letter-spacing: -0.015em;
    line-height: 1.25;
    break-after: avoid;
  }

  h2::before {
    margin-right: var(--space-3);
    color: var(--accent-ink);
    content: counter(section);
  }

  /* A heading and its opening words are never left alone at the foot of a page. */
  h2 + :global(p:not(:last-child)) {
    break-after: avoid;
    break-inside: avoid;
  }
</style>
