<!-- @component What to try for one parameter: ticks where they are few, else a list or a range. -->
<script lang="ts">
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { spreadRanges } from '../../shared/learners/space.ts';
  import type { Scalar } from '../../shared/parameters.ts';
  import type { Task } from '../../shared/task.ts';
  import { formatValue } from '../components/settings.ts';
  import TextField from '../components/TextField.svelte';
  import { choiceSuits } from '../state/task-choices.ts';
  import RangeField from './RangeField.svelte';
  import { rangeFor, readValues, type Tried } from './space-edits.ts';

  interface Props {
    learner: string;
    name: string;
    tried: Tried;
    /** What is used if nothing is given. */
    fallback: Scalar;
    task: Task;
    /** A range is spread over a grid, and not drawn from. */
    isSpread: boolean;
    problem: string | null;
    onedit: (tried: Tried) => void;
  }

  const { learner, name, tried, fallback, task, isSpread, problem, onedit }: Props = $props();
  const id = $props.id();

  const parameter = $derived(describeLearner(learner).parameters[name]);
  const values = $derived.by(() => {
    if (Array.isArray(tried)) return tried;
    if (problem) return [];
    return [...new Set(spreadRanges(learner, { grid: {}, ranges: { [name]: tried } })[name])];
  });
  const choices: readonly Scalar[] | null = $derived.by(() => {
    if (parameter.kind === 'boolean') return [true, false];
    if (parameter.kind !== 'choice' || parameter.otherwise) return null;
    return parameter.choices.filter((choice) => choiceSuits(learner, name, choice, task));
  });
  const ticked = $derived(values.length > 0 ? values : [fallback]);

  function tick(choice: Scalar, isTicked: boolean): void {
    const options = choices ?? [];
    const next = options.filter((other) => (other === choice ? isTicked : ticked.includes(other)));
    // Something must be tried, so unticking the last choice moves the tick on.
    const chosen = next.length > 0 ? next : options.filter((other) => other !== choice).slice(0, 1);
    onedit(chosen.length === 1 && chosen[0] === fallback ? [] : chosen);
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
  <div class="typed">
    {#if parameter.kind === 'integer' || parameter.kind === 'number'}
      {@const isList = Array.isArray(tried)}
      <button
        aria-label="{parameter.label} as {isList ? 'range' : 'list'}"
        onclick={() => onedit(isList ? rangeFor(learner, name, values) : values)}
      >
        as {isList ? 'range' : 'list'}
      </button>
    {/if}
    {#if Array.isArray(tried)}
      <TextField
        label={parameter.label}
        help={parameter.help}
        value={values.join(', ')}
        placeholder="{fallback ?? 'None'} (default)"
        {problem}
        onedit={(text) => onedit(readValues(parameter, text))}
      />
    {:else}
      <RangeField
        {learner}
        {name}
        range={tried}
        spread={isSpread ? values : null}
        {problem}
        {onedit}
      />
    {/if}
  </div>
{/if}

<style>
  .choices {
    display: flex;
    flex-wrap: wrap;
    align-content: center;
    gap: 0 var(--space-3);
    min-height: var(--control-height);
  }

  label {
    gap: 6px;
    height: 24px;
  }

  .typed {
    position: relative;
  }

  .typed :global(.field > :first-child) {
    padding-right: 52px;
  }

  button {
    position: absolute;
    top: -3px;
    right: 0;
    height: 24px;
    padding: 0 2px;
    border-radius: var(--radius);
    color: var(--accent-ink);
    font-size: var(--text-tiny);
  }

  button:hover {
    text-decoration: underline;
  }
</style>
