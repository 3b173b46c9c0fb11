<!-- @component A list to choose from, with its label beside it. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value;
    options: { value: Value; label: string }[];
    onedit: (value: Value) => void;
  }

  const { label, value, options, onedit }: Props = $props();
  const id = $props.id();
</script>

<div class="row">
  <label for={id}>{label}</label>
  <select {id} bind:value={() => value, onedit}>
    {#each options as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
</div>

<style>
  div {
    gap: 6px;
    font-size: var(--text-small);
  }

  label {
    color: var(--ink-faint);
    white-space: nowrap;
  }

  select {
    max-width: 164px;
  }
</style>
