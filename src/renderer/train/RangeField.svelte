<script lang="ts">
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { isLogarithmic, type Range } from '../../shared/learners/space.ts';
  import type { Scalar } from '../../shared/parameters.ts';
  import { listed } from '../../shared/wording.ts';
  import { readNumber, writeNumber } from '../components/typed-numbers.ts';

  interface Props {
    learner: string;
    name: string;
    range: Range;
    /** The values that a grid takes from it. Null in a search that draws. */
    spread: Scalar[] | null;
    problem: string | null;
    onedit: (range: Range) => void;
  }

  type Part = 'min' | 'max' | 'count';

  const { learner, name, range, spread, problem, onedit }: Props = $props();
  const id = $props.id();

  const { label, help } = $derived(describeLearner(learner).parameters[name]);
  /** Text that is still being typed, such as "0.0", must not be tidied. */
  let typed = $state.raw<{ part: Part; text: string } | null>(null);

  function edit(part: Part, text: string): void {
    typed = { part, text };
    onedit({ ...range, [part]: part === 'count' && text === '' ? undefined : readNumber(text) });
  }
</script>

{#snippet box(part: Part, called: string, placeholder?: string)}
  <input
    type="text"
    class={part}
    autocomplete="off"
    {placeholder}
    aria-label={called}
    aria-describedby="{id}-note"
    aria-invalid={problem !== null}
    bind:value={
      () => (typed?.part === part ? typed.text : writeNumber(range[part])),
      (text) => edit(part, text)
    }
    onblur={() => (typed = null)}
  />
{/snippet}

<div class="field" role="group" aria-labelledby={id}>
  <span {id}>{label}</span>
  <div class="row">
    {@render box('min', 'From')}
    <span class="help">to</span>
    {@render box('max', 'To')}
  </div>
  <div class="row options">
    <label class="row" title="Each tenfold step gets as many values as any other">
      <input
        type="checkbox"
        bind:checked={() => isLogarithmic(learner, name, range), (log) => onedit({ ...range, log })}
      />
      Log scale
    </label>
    {#if spread || (problem && range.count !== undefined)}
      <span class="row">{@render box('count', 'How many values', '5')} values</span>
    {/if}
  </div>
  <p id="{id}-note" class={problem ? 'problem' : 'help'} aria-live="polite">
    {problem ?? `${help}${spread ? ` Tries ${listed(spread.map(String), 6)}.` : ''}`}
  </p>
</div>

<style>
  .row {
    gap: 6px;
  }

  .options {
    --control-height: 24px;
    justify-content: space-between;
    min-height: var(--control-height);
    font-size: var(--text-small);
    white-space: nowrap;
  }

  .options .row {
    gap: var(--space-1);
  }

  input.count {
    width: 32px;
    padding: 0;
    text-align: center;
  }
</style>
