<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Trash from '@lucide/svelte/icons/trash';
  import type { ParameterValue } from '../../shared/parameters.ts';
  import type { Step, StepDescription } from '../../shared/steps/description.ts';
  import { describeStep } from '../../shared/steps/registry.ts';
  import { refusalOf } from '../state/checks.ts';
  import StepField from './StepField.svelte';

  interface Props {
    step: Step;
    /** The names of the columns in use. */
    columns: string[];
    position: number;
    isLast: boolean;
    onedit: (parameter: string, value: ParameterValue | undefined) => void;
    onmove: (by: -1 | 1) => void;
    onremove: () => void;
  }

  const { step, columns, position, isLast, onedit, onmove, onremove }: Props = $props();

  const { label, help, parameters }: StepDescription = $derived.by(() => {
    const unknown = refusalOf(() => describeStep(step.step));
    return unknown
      ? { kind: 'fitted', label: step.step, help: unknown, parameters: {} }
      : describeStep(step.step);
  });
</script>

<li class="column">
  <div>
    <div class="row heading">
      <h3 class="clipped">{position}. {label}</h3>
      <button
        class="button icon"
        data-move="-1"
        aria-label="Move {label} up"
        aria-disabled={position === 1}
        onclick={() => onmove(-1)}
      >
        <ArrowUp size={14} />
      </button>
      <button
        class="button icon"
        data-move="1"
        aria-label="Move {label} down"
        aria-disabled={isLast}
        onclick={() => onmove(1)}
      >
        <ArrowDown size={14} />
      </button>
      <button class="button icon" aria-label="Remove {label}" onclick={onremove}>
        <Trash size={14} />
      </button>
    </div>
    <p class="help">{help}</p>
  </div>
  {#each Object.entries(parameters) as [name, parameter] (name)}
    <StepField {parameter} {columns} value={step[name]} onedit={(value) => onedit(name, value)} />
  {/each}
</li>

<style>
  li {
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .heading {
    gap: 0;
    margin-right: -6px;
  }

  h3 {
    flex: 1;
  }

  [aria-disabled='true'] {
    opacity: 0.35;
    pointer-events: none;
  }
</style>
