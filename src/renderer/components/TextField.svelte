<script lang="ts">
  interface Props {
    label: string;
    help: string;
    value: string;
    placeholder?: string;
    unit?: string;
    problem?: string | null;
    onedit: (text: string) => void;
  }

  const { label, help, value, placeholder, unit, problem = null, onedit }: Props = $props();
  const id = $props.id();

  // `value` comes back tidied, which must not disturb text that is still being typed. Any other
  // change, such as an undo, must.
  let typed = $state.raw<{ text: string; tidied: string } | null>(null);

  function edit(text: string): void {
    onedit(text);
    typed = { text, tidied: value };
  }
</script>

<div class="field">
  <label for={id}>
    {label}
    {#if unit}<span class="help">({unit})</span>{/if}
  </label>
  <input
    {id}
    type="text"
    autocomplete="off"
    spellcheck="false"
    {placeholder}
    aria-describedby="{id}-note"
    aria-invalid={problem !== null}
    bind:value={() => (typed?.tidied === value ? typed.text : value), edit}
    onblur={() => (typed = null)}
  />
  <p id="{id}-note" class={problem ? 'problem' : 'help'} aria-live="polite">{problem ?? help}</p>
</div>
