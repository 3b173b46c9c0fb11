<script lang="ts">
  import type { Approach } from './approach.svelte.ts';

  const { approach }: { approach: Approach } = $props();
  const id = $props.id();

  const OPTIONS = [
    {
      isAutopilot: true,
      label: 'Autopilot',
      help: 'Finds the best model that it can in the time you give it.',
    },
    {
      isAutopilot: false,
      label: 'Choose the learners',
      help: 'You say which settings to try, and how to stack them.',
    },
  ];
</script>

<div class="options" role="radiogroup" aria-label="How to train">
  {#each OPTIONS as { isAutopilot, label, help }, place (label)}
    <label>
      <input
        type="radio"
        name={id}
        aria-label={label}
        aria-describedby="{id}-{place}"
        checked={approach.isAutopilot === isAutopilot}
        onchange={() => approach.switch(isAutopilot)}
      />
      <strong>{label}</strong>
      <span id="{id}-{place}" class="about">{help}</span>
    </label>
  {/each}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }

  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    place-content: start;
    align-items: center;
    gap: 2px var(--space-2);
    padding: 10px var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    cursor: pointer;
  }

  label:hover {
    border-color: var(--line-strong);
  }

  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  input {
    width: 14px;
    height: 14px;
    margin: 0;
  }

  .about {
    grid-column: 2;
    color: var(--ink-soft);
    font-size: var(--text-small);
  }
</style>
