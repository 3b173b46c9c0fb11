<!-- @component An import option that is detected until the user chooses a value. -->
<script lang="ts" generics="Value extends string | boolean">
  interface Props {
    label: string;
    /** The label is for screen readers only. */
    compact?: boolean;
    value: Value | undefined;
    /** What holds without a choice, in words. */
    detected?: string;
    choices: (readonly [Value, string])[];
    onedit: (value: Value | undefined) => void;
  }

  const { label, compact = false, value, detected, choices, onedit }: Props = $props();
  const id = $props.id();

  // An experiment file or the command line may have given a value that is not on offer here.
  const offered = $derived(
    value === undefined || choices.some(([choice]) => choice === value)
      ? choices
      : [...choices, [value, String(value)] as const],
  );

  function choose(text: string): void {
    onedit(offered.find(([choice]) => String(choice) === text)?.[0]);
  }
</script>

<div class="field" class:compact>
  <label for={id} class:unseen={compact}>{label}</label>
  <select {id} class:chosen={value !== undefined} bind:value={() => String(value ?? ''), choose}>
    <option value="">{detected && value === undefined ? `${detected} (auto)` : 'Automatic'}</option>
    {#each offered as [choice, text] (choice)}
      <option value={String(choice)}>{text}</option>
    {/each}
  </select>
</div>

<style>
  .compact {
    --control-height: 24px;
    font-size: var(--text-small);
  }

  select {
    color: var(--ink-soft);
  }

  .chosen {
    border-color: var(--accent);
    color: var(--ink);
  }
</style>
