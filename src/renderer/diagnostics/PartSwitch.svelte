<script lang="ts">
  import type { Entry } from '../compare/entries.ts';
  import { PART_LABELS } from '../components/run-wording.ts';
  import { partsOf, type Choices } from './choices.svelte.ts';

  const { choices, entries }: { choices: Choices; entries: Entry[] } = $props();
  const parts = $derived(partsOf(entries));
</script>

{#if parts.length > 1}
  <div class="segments" role="group" aria-label="Rows to show">
    {#each parts as part (part)}
      <button
        aria-pressed={choices.partFor(entries) === part}
        onclick={() => (choices.part = part)}
      >
        {PART_LABELS[part]} rows
      </button>
    {/each}
  </div>
{/if}
