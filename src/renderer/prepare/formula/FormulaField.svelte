<!-- @component A formula's text box, with completion, help at the caret and errors in place. -->
<script lang="ts">
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import { tick } from 'svelte';
  import { functions, type FunctionName } from '../../../shared/formula/functions.ts';
  import { typeWords } from '../../../shared/formula/tree.ts';
  import type { ColumnShape } from '../../../shared/table.ts';
  import ConditionBuilder from './ConditionBuilder.svelte';
  import { FormulaEditor } from './editor.svelte.ts';
  import FunctionList from './FunctionList.svelte';
  import OfferList from './OfferList.svelte';

  interface Props {
    label: string;
    help: string;
    value: string;
    columns: readonly ColumnShape[];
    placeholder?: string;
    /** The formula must be true or false, and can be built from comparisons. */
    isCondition?: boolean;
    onedit: (text: string) => void;
  }

  const { label, help, value, columns, placeholder, isCondition = false, onedit }: Props = $props();
  const id = $props.id();

  const editor = new FormulaEditor(() => ({ value, columns, isCondition, onedit }));
  const { error, call, verdict } = $derived(editor);
  const isOffering = $derived(editor.offers.length > 0);
  const [from, to] = $derived(error ? [error.position, error.position + error.length] : [0, 0]);
  let isBrowsing = $state(false);

  async function choose(name: FunctionName): Promise<void> {
    isBrowsing = false;
    await tick();
    await editor.insertCall(name);
  }
</script>

<div class="field formula">
  <div class="row head">
    <label for={id}>{label}</label>
    <button class="button quiet" onclick={() => (isBrowsing = true)}>
      <SquareFunction size={13} /> Functions
    </button>
  </div>
  {#if isCondition}<ConditionBuilder {value} {columns} {onedit} />{/if}
  <!-- A text area cannot itself be a combobox, so the role is on its frame. -->
  <div
    class={['box', { wrong: error }]}
    role="combobox"
    aria-label="{label}, with suggestions"
    aria-expanded={isOffering}
    aria-controls="{id}-offers"
  >
    <!-- An unseen copy of the text gives the box its height, and carries the underline. -->
    <div class="copy" aria-hidden="true">
      <span>
        {value.slice(0, from)}<mark>{value.slice(from, to)}</mark>{value.slice(to)}&#8203;
      </span>
    </div>
    <textarea
      {id}
      rows="2"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      {placeholder}
      aria-autocomplete="list"
      aria-controls={isOffering ? `${id}-offers` : undefined}
      aria-activedescendant={isOffering ? `${id}-offers-${editor.active}` : undefined}
      aria-describedby="{id}-note {id}-call"
      aria-invalid={error !== undefined}
      bind:this={editor.box}
      bind:value={() => value, editor.type}
      onkeydown={editor.press}
      onselectionchange={editor.followCaret}
      onfocus={editor.followCaret}
      onblur={editor.leave}></textarea>
    {#if isOffering}<OfferList id="{id}-offers" {editor} />{/if}
  </div>
  <div id="{id}-call" class="call" hidden={!call}>
    {#if call}
      {@const { takes, help } = functions[call.name]}
      <code>
        {call.name}({#each Object.keys(takes) as name, place (name)}{place > 0 ? ', ' : ''}<span
            class={{ current: place === call.parameter }}
          >
            {name}
          </span>{/each})
      </code>
      <p class="help">{help}</p>
    {/if}
  </div>
  <p id="{id}-note" class={error ? 'problem' : 'help'} aria-live="polite">
    {#if error}
      <span class="unseen">At character {error.position + 1}:</span>
      {error.reason}
    {:else if verdict.type && !isCondition}
      Gives {typeWords[verdict.type]}.
    {:else}
      {help}
    {/if}
  </p>
  {#if isBrowsing}<FunctionList onchoose={choose} onclose={() => (isBrowsing = false)} />{/if}
</div>

<style>
  .formula {
    --font-formula: ui-monospace, 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  }

  .head {
    justify-content: space-between;
    margin-block: -4px;
  }

  .box {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .box.wrong {
    border-color: var(--danger);
  }

  .wrong textarea {
    outline-color: var(--danger);
  }

  .copy,
  textarea {
    grid-area: 1 / 1;
    padding: 6px var(--space-2);
    font: var(--text-small) / 1.6 var(--font-formula);
    font-variant-ligatures: none;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .copy {
    color: transparent;
    forced-color-adjust: none;
    white-space: normal;
  }

  .copy span {
    white-space: pre-wrap;
  }

  mark {
    background: var(--danger-wash);
    color: transparent;
    text-decoration: underline wavy var(--danger) 1px;
    text-decoration-skip-ink: none;
    text-underline-offset: 3px;
  }

  textarea {
    overflow: hidden;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    resize: none;
  }

  textarea::placeholder {
    color: var(--ink-faint);
  }

  .call {
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  code {
    color: var(--ink-soft);
    font: var(--text-small) var(--font-formula);
  }

  .current {
    color: var(--accent-ink);
    font-weight: var(--strong);
  }
</style>
