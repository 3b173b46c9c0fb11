<!-- @component Autopilot's decisions in a run, oldest first. Nothing for any other run. -->
<script lang="ts">
  import type { Run } from '../../shared/results.ts';
  import Panel from '../components/Panel.svelte';
  import Swatch from '../components/Swatch.svelte';
  import { entriesOf, formatBudget } from './wording.ts';

  const { run }: { run: Run } = $props();
</script>

{#if run.autopilot}
  <Panel
    title={run.status === 'running' ? 'What Autopilot has done' : 'What Autopilot did'}
    help="Its decisions in order, with a budget of {formatBudget(run.autopilot.budget)}."
  >
    <ol class="figures">
      {#each entriesOf(run) as { model, text }, place (place)}
        <li>
          <span class="mark">
            {#if model}<Swatch family={model.entrant} />{:else}<span class="dot"></span>{/if}
          </span>
          <p>
            {#if model}<strong>{model.name}:</strong>{/if}
            {text}
          </p>
        </li>
      {/each}
    </ol>
  </Panel>
{/if}

<style>
  ol {
    display: grid;
    gap: 6px;
  }

  li {
    display: grid;
    grid-template-columns: 12px minmax(0, 1fr);
    gap: var(--space-2);
  }

  .mark {
    display: grid;
    place-items: center;
    height: 1lh;
  }

  .dot {
    width: 4px;
    height: 4px;
    border-radius: 50%;
    background: var(--ink-faint);
  }

  p {
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }

  strong {
    color: var(--ink);
    font-weight: var(--medium);
  }
</style>
