<script lang="ts">
  import Bike from '@lucide/svelte/icons/bike';
  import Bird from '@lucide/svelte/icons/bird';
  import CloudSun from '@lucide/svelte/icons/cloud-sun';
  import PlaneLanding from '@lucide/svelte/icons/plane-landing';
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import { studies, type Study } from '../../shared/studies.ts';

  const { onopen }: { onopen: (study: Study) => void } = $props();

  const ICONS: Record<string, typeof Bike> = {
    bikes: Bike,
    flights: PlaneLanding,
    weather: CloudSun,
    coverage: RadioTower,
    birds: Bird,
  };
</script>

<ul>
  {#each studies as study (study.name)}
    {@const Icon = ICONS[study.name]}
    <li>
      <button onclick={() => onopen(study)}>
        <Icon size={18} strokeWidth={1.5} />
        <span class="title">{study.title}</span>
        <span class="summary">{study.summary}</span>
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-2);
  }

  button {
    display: grid;
    align-content: start;
    gap: 2px;
    width: 100%;
    height: 100%;
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--accent-ink);
  }

  button:hover:enabled {
    border-color: var(--accent);
  }

  .title {
    margin-top: var(--space-1);
    color: var(--ink);
    font-weight: var(--medium);
  }

  .summary {
    color: var(--ink-soft);
    font-size: var(--text-small);
  }
</style>
