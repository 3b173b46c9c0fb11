<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { Sample } from '../../shared/requests.ts';

  const { samples, onopen }: { samples: Sample[]; onopen: (name: string) => void } = $props();
</script>

<ul>
  {#each samples as { name, title, description, credit } (name)}
    <li>
      <button class="row" onclick={() => onopen(name)}>
        <span class="text">
          <span class="title">{title}</span>
          <span class="description">{description}</span>
          <span class="help credit">{credit}</span>
        </span>
        <ArrowRight size={14} />
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: var(--space-2);
  }

  button {
    width: 100%;
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--ink-faint);
  }

  button:hover:enabled {
    border-color: var(--accent);
    color: var(--accent-ink);
  }

  .text {
    display: grid;
    flex: 1;
  }

  .title {
    color: var(--ink);
    font-weight: var(--medium);
  }

  .description {
    color: var(--ink-soft);
    font-size: var(--text-small);
  }

  .credit {
    font-size: var(--text-tiny);
  }
</style>
