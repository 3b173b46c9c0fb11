<script lang="ts">
  import type { Finding } from '../../shared/leaks/finding.ts';
  import Omitted from './Omitted.svelte';

  const MOST_WARNINGS = 30;

  const { findings, warnings }: { findings: Finding[]; warnings: string[] } = $props();
</script>

{#each findings as { title, detail }, place (place)}
  <div class="finding">
    <h3>{title}</h3>
    <p>{detail}</p>
  </div>
{/each}
{#if warnings.length > 0}
  <ul>
    {#each warnings.slice(0, MOST_WARNINGS) as warning, place (place)}<li>{warning}</li>{/each}
  </ul>
  <Omitted shown={MOST_WARNINGS} total={warnings.length} noun="warning" />
{/if}

<style>
  .finding {
    padding-left: var(--space-3);
    border-left: 3px solid var(--series-1);
    break-inside: avoid;
  }

  p,
  ul {
    color: var(--ink-soft);
    font-size: var(--text-body);
  }
</style>
