<!-- @component The values to try for one parameter: ticks where they are few, else a typed list. -->
<script lang="ts">
  import type { Parameter, Scalar } from '../../shared/parameters.ts';
  import { formatValue } from '../components/settings.ts';
  import TextField from '../components/TextField.svelte';
  import { readValues } from './plan.ts';

  interface Props {
    parameter: Parameter;
    /** With none, the default is used. */
    values: Scalar[];
    problem: string | null;
    onedit: (values: Scalar[]) => void;
  }

  const { parameter, values, problem, onedit }: Props = $props();
  const id = $props.id();

  const choices: readonly Scalar[] | null = $derived.by(() => {
    if (parameter.kind === 'boolean') return [true, false];
    return parameter.kind === 'choice' && !parameter.otherwise ? parameter.choices : null;
  });
  const ticked = $derived(values.length > 0 ? values : [parameter.default as Scalar]);

  function tick(choice: Scalar, isTicked: boolean): void {
    const options = choices ?? [];
    const next = options.filter((other) => (other === choice ? isTicked : ticked.includes(other)));
    // Something must be tried, so unticking the last choice moves the tick on.
    const chosen = next.length > 0 ? next : options.filter((other) => other !== choice).slice(0, 1);
    onedit(chosen.length === 1 && chosen[0] === parameter.default ? [] : chosen);
  }
</script>

{#if choices}
  <div class="field" role="group" aria-labelledby={id}>
    <span {id}>{parameter.label}</span>
    <div class="choices">
      {#each choices as choice (choice)}
        <label class="row">
          <input
            type="checkbox"
            bind:checked={() => ticked.includes(choice), (isTicked) => tick(choice, isTicked)}
          />
          {formatValue(choice)}
        </label>
      {/each}
    </div>
    <p class={problem ? 'problem' : 'help'}>{problem ?? parameter.help}</p>
  </div>
{:else}
  <TextField
    label={parameter.label}
    help={parameter.help}
    value={values.join(', ')}
    placeholder="{parameter.default} (default)"
    {problem}
    onedit={(text) => onedit(readValues(parameter, text))}
  />
{/if}

<style>
  .choices {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
  }

  label {
    height: var(--control-height);
  }
</style>
