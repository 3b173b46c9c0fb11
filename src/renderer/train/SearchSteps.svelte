<!-- @component The fitted steps that one search has to itself. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Step } from '../../shared/steps/description.ts';
  import type { ColumnShape } from '../../shared/table.ts';
  import Disclosure from '../components/Disclosure.svelte';
  import SearchMenu from '../components/SearchMenu.svelte';
  import StepForm from '../prepare/form/StepForm.svelte';
  import { withValue } from '../prepare/form/values.ts';
  import { listStep, stepOptions } from '../prepare/step-list.ts';
  import Fields from './Fields.svelte';
  import { ownStepProblem } from './problems.ts';

  interface Props {
    steps: Step[];
    columns: readonly ColumnShape[];
    onedit: (steps: Step[]) => void;
  }

  const { steps, columns, onedit }: Props = $props();
  const id = $props.id();

  const options = stepOptions()
    .filter(({ value }) => ownStepProblem({ step: value }) === null)
    .map(({ tag, group, ...option }) => option);
  let opened = $state<number | null>(null);

  function add(step: string): void {
    opened = steps.length;
    onedit([...steps, { step }]);
  }

  function rearrange(edited: Step[]): void {
    opened = null;
    onedit(edited);
  }
</script>

<div class="field" role="group" aria-labelledby={id}>
  <span {id}>Its own steps</span>
  {#each steps as step, index (index)}
    {@const listed = listStep(step, index, index)}
    {@const problem = ownStepProblem(step)}
    <div class="step" role="group" aria-label={listed.label}>
      <div class="row heading">
        <Disclosure
          label={listed.label}
          bind:isOpen={() => opened === index, (isOpen) => (opened = isOpen ? index : null)}
        />
        <p class={problem ? 'problem' : 'help clipped'}>{problem ?? listed.summary}</p>
        <input
          type="checkbox"
          role="switch"
          aria-label="Run {listed.label}"
          title={step.off ? 'Switch on' : 'Switch off'}
          bind:checked={
            () => !step.off,
            (isOn) => onedit(steps.with(index, withValue({}, step, 'off', isOn ? undefined : true)))
          }
        />
        {#if index > 0}
          <button
            class="button icon"
            aria-label="Move {listed.label} up"
            onclick={() => rearrange(steps.toSpliced(index - 1, 2, step, steps[index - 1]))}
          >
            <ArrowUp size={14} />
          </button>
        {/if}
        <button
          class="button icon"
          aria-label="Remove {listed.label}"
          onclick={() => rearrange(steps.toSpliced(index, 1))}
        >
          <X size={14} />
        </button>
      </div>
      {#if opened === index}
        <div class="form">
          <Fields>
            <StepForm
              {listed}
              choices={{ columns, tables: new Map(), tableNames: [] }}
              onedit={(name, value) =>
                onedit(steps.with(index, withValue(listed.parameters, step, name, value)))}
            />
          </Fields>
        </div>
      {/if}
    </div>
  {/each}
  <div class="row adding">
    <SearchMenu
      label="Fitted steps"
      placeholder="Find a step"
      {options}
      trigger={{ class: 'button quiet' }}
      onchoose={add}
    >
      <Plus size={13} /> Add a step
    </SearchMenu>
    <p class="help">They follow the recipe, for this search alone.</p>
  </div>
</div>

<style>
  .step {
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .heading {
    gap: var(--space-1);
    padding: 2px;
  }

  .heading p {
    flex: 1;
  }

  .form {
    padding: var(--space-1) var(--space-3) var(--space-3);
  }

  .adding {
    gap: 0;
    margin-left: calc(-1 * var(--space-2));
  }
</style>
