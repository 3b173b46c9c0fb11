<!-- @component Any of a few fixed choices. -->
<script lang="ts">
  import { withNames } from '../../state/roles.ts';
  import { labelOfChoice } from './values.ts';

  interface Props {
    label: string;
    help: string;
    choices: readonly string[];
    chosen: string[];
    onedit: (chosen: string[]) => void;
  }

  const { label, help, choices, chosen, onedit }: Props = $props();
  const id = $props.id();
</script>

<div class="field" role="group" aria-labelledby={id}>
  <span {id}>{label}</span>
  <div class="choices">
    {#each choices as choice (choice)}
      <label class="row">
        <input
          type="checkbox"
          bind:checked={
            () => chosen.includes(choice), (isOn) => onedit(withNames(chosen, [choice], isOn))
          }
        />
        {labelOfChoice(choice)}
      </label>
    {/each}
  </div>
  <p class="help">{help}</p>
</div>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(104px, 1fr));
    gap: 6px var(--space-2);
  }
</style>
