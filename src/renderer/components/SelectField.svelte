<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    help?: string;
    value: Value;
    options: { value: Value; label: string }[];
    onedit: (value: Value) => void;
  }

  const { label, help, value, options, onedit }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <select {id} aria-describedby={help && `${id}-help`} bind:value={() => value, onedit}>
    {#each options as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
  {#if help}<p id="{id}-help" class="help">{help}</p>{/if}
</div>
