<!-- @component A whole number from 1, with buttons for the one before and the one after. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';

  interface Props {
    label: string;
    value: number | null;
    most: number;
    onedit: (value: number) => void;
  }

  const { label, value, most, onedit }: Props = $props();
  const id = $props.id();
  const noun = $derived(label.toLowerCase());

  function choose(wanted: number): void {
    onedit(Math.max(1, Math.min(most, wanted)));
  }

  function read(field: HTMLInputElement): void {
    const typed = Number(field.value.replaceAll(',', ''));
    if (Number.isInteger(typed) && field.value.trim() !== '') choose(typed);
    field.value = String(value ?? '');
  }
</script>

<div class="row">
  <label for={id}>{label}</label>
  <input
    {id}
    class="figures"
    type="text"
    inputmode="numeric"
    autocomplete="off"
    {value}
    onchange={({ currentTarget }) => read(currentTarget)}
  />
  <button class="button icon" aria-label="Previous {noun}" onclick={() => choose((value ?? 1) - 1)}>
    <ChevronLeft size={14} />
  </button>
  <button class="button icon" aria-label="Next {noun}" onclick={() => choose((value ?? 0) + 1)}>
    <ChevronRight size={14} />
  </button>
</div>

<style>
  div {
    gap: 0;
    font-size: var(--text-small);
  }

  label {
    margin-right: 6px;
    color: var(--ink-faint);
    white-space: nowrap;
  }

  input[type='text'] {
    width: 72px;
    margin-right: 2px;
  }
</style>
