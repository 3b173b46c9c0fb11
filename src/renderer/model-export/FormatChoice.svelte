<script lang="ts">
  import { modelFormatDescriptions, modelFormats } from '../../shared/model-export/formats.ts';
  import type { ModelExporting } from './model-exporting.svelte.ts';

  const { exporting }: { exporting: ModelExporting } = $props();
  const id = $props.id();
</script>

<div class="options" role="radiogroup" aria-label="Format">
  {#each modelFormats as format (format)}
    {@const { label, help, extension } = modelFormatDescriptions[format]}
    <label>
      <input
        type="radio"
        name={id}
        aria-label={label}
        aria-describedby="{id}-{format}"
        checked={exporting.format === format}
        disabled={exporting.isBusy}
        data-initial={exporting.format === format ? '' : undefined}
        onchange={() => exporting.choose(format)}
      />
      <strong>{label}</strong>
      <span class="extension">.{extension}</span>
      <span id="{id}-{format}" class="about">{help}</span>
    </label>
  {/each}
</div>

<style>
  .options {
    display: grid;
    gap: var(--space-2);
  }

  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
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

  .about,
  .extension {
    color: var(--ink-soft);
    font-size: var(--text-small);
  }

  .about {
    grid-column: 2 / -1;
  }
</style>
