<script lang="ts">
  import type { WhatIfField } from '../../shared/predict/results.ts';
  import { formatBrief } from '../components/format.ts';
  import { sliderFor } from './slider.ts';

  interface Props {
    field: WhatIfField;
    text: string;
    onedit: (text: string) => void;
  }

  const { field, text, onedit }: Props = $props();
  const { name, type, choices, hasAllChoices, range } = $derived(field);
  const id = $props.id();

  const MOST_LISTED = 30;
  const FORMS: Partial<Record<WhatIfField['type'], string>> = {
    date: 'As 2024-12-31 14:30',
    time: 'As 14:30',
  };
  const isList = $derived(
    hasAllChoices && choices.length <= MOST_LISTED && (text === '' || choices.includes(text)),
  );
  const slider = $derived(range && sliderFor(range));
</script>

<div class="field">
  <label for={id} class="clipped" title={name}>{name}</label>
  {#if isList}
    <select {id} bind:value={() => text, onedit}>
      {#each choices as choice, index (index)}<option value={choice}>{choice}</option>{/each}
      <option value="">(missing)</option>
    </select>
  {:else}
    <input
      {id}
      type="text"
      autocomplete="off"
      spellcheck="false"
      inputmode={type === 'number' ? 'decimal' : undefined}
      list={choices.length > 0 ? `${id}-choices` : undefined}
      placeholder="missing"
      bind:value={() => text, onedit}
    />
    <datalist id="{id}-choices">
      {#each choices as choice, index (index)}<option value={choice}></option>{/each}
    </datalist>
  {/if}
  {#if range && slider}
    <div class="row help figures span">
      {formatBrief(range.min)}
      <input
        type="range"
        aria-label="Slide {name}"
        tabindex="-1"
        {...slider}
        value={Number(text) || 0}
        oninput={({ currentTarget }) => onedit(currentTarget.value)}
      />
      {formatBrief(range.max)}
    </div>
  {:else if FORMS[type] && !isList}
    <p class="help">{FORMS[type]}</p>
  {/if}
</div>

<style>
  .field,
  input,
  select {
    width: 100%;
    min-width: 0;
  }

  .field {
    grid-template-columns: minmax(0, 1fr);
  }

  .span {
    gap: 6px;
    font-size: var(--text-tiny);
    white-space: nowrap;
  }

  [type='range'] {
    flex: 1;
    height: 14px;
    margin: 0;
    background: linear-gradient(var(--line-strong) 0 0) center / 100% 3px no-repeat;
    appearance: none;
  }

  [type='range']::-webkit-slider-thumb {
    width: 12px;
    height: 12px;
    border-radius: 50%;
    background: var(--accent);
    appearance: none;
  }
</style>
