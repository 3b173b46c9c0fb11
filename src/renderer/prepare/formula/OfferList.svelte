<!-- @component The suggestions under a formula. The focus stays in the text box. -->
<script lang="ts">
  import type { FormulaEditor } from './editor.svelte.ts';

  const { id, editor }: { id: string; editor: FormulaEditor } = $props();

  const help = $derived(editor.offers.at(editor.active)?.help);

  $effect(() => {
    document.getElementById(`${id}-${editor.active}`)?.scrollIntoView({ block: 'nearest' });
  });
</script>

<div class="offers" role="presentation" onmousedown={(event) => event.preventDefault()}>
  <div {id} role="listbox" aria-label="Suggestions" tabindex="-1">
    {#each editor.offers as offer, place (place)}
      <button
        id="{id}-{place}"
        class="row"
        role="option"
        tabindex="-1"
        aria-selected={place === editor.active}
        onclick={() => editor.insert(offer)}
      >
        <span class="clipped">{offer.label}</span>
        <span class="tag">{offer.tag}</span>
      </button>
    {/each}
  </div>
  {#if help}<p class="help">{help}</p>{/if}
</div>

<style>
  .offers {
    position: absolute;
    z-index: 5;
    inset: calc(100% + var(--space-1)) -2px auto;
    padding: var(--space-1);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }

  [role='listbox'] {
    max-height: 170px;
    overflow-y: auto;
  }

  button {
    justify-content: space-between;
    width: 100%;
    height: 26px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-selected='true'] {
    background: var(--accent-wash);
    color: var(--accent-ink);
  }

  .tag {
    flex: none;
    color: var(--ink-faint);
    font-size: var(--text-tiny);
  }

  p {
    margin-top: var(--space-1);
    padding: var(--space-1) var(--space-2) 0;
    border-top: 1px solid var(--line);
  }
</style>
