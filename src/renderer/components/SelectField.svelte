<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    help?: string;
    value: Value;
    options: { value: Value; label: string }[];
    problem?: string | null;
    onedit: (value: Value) => void;
  }

  const { label, help, value, options, problem = null, onedit }: Props = $props();
  const id = $props.id();

  const note = $derived(problem ?? help);
</script>

<div class="field">
  <label for={id}>{label}</label>
  <select
    {id}
    aria-describedby={note && `${id}-note`}
    aria-invalid={problem !== null}
    bind:value={() => value, onedit}
  >
    {#each options as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
  {#if note}<p id="{id}-note" class={problem ? 'problem' : 'help'}>{note}</p>{/if}
</div>

<style>
  [aria-invalid='true'] {
    border-color: var(--danger);
  }
</style>
