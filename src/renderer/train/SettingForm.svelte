<!-- @component One value for each of a learner's parameters, folded away at first. -->
<script lang="ts">
  import type { Setting } from '../../shared/learners/description.ts';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import type { Parameter } from '../../shared/parameters.ts';
  import { settingOf } from '../../shared/stack.ts';
  import type { Task } from '../../shared/task.ts';
  import Disclosure from '../components/Disclosure.svelte';
  import ValueField from '../prepare/form/ValueField.svelte';
  import { isInForce, valueOf, withValue } from '../prepare/form/values.ts';
  import { refusalOf, valueProblem } from '../state/checks.ts';
  import { choiceSuits } from '../state/task-choices.ts';
  import Fields from './Fields.svelte';

  interface Props {
    learner: string;
    params: Setting;
    task?: Task;
    onedit: (params: Setting) => void;
  }

  const { learner, params, task = 'regression', onedit }: Props = $props();

  const { label, parameters } = $derived(describeLearner(learner));
  const names = $derived(
    Object.keys(parameters).filter((name) => isInForce(parameters, params, name)),
  );
  const problem = $derived(refusalOf(() => settingOf(learner, params)));
  /** With the defaults that depend on other parameters. */
  const values = $derived(problem ? params : settingOf(learner, params));
  let isOpen = $state(false);
  const isBlamed = $derived(
    isOpen &&
      names.some((name) => valueProblem(parameters[name], valueOf(parameters, params, name))),
  );

  function offered(name: string): Parameter {
    const parameter = parameters[name];
    if (parameter.kind !== 'choice') return parameter;
    const choices = parameter.choices.filter((choice) => choiceSuits(learner, name, choice, task));
    return { ...parameter, choices };
  }
</script>

<div class="fold"><Disclosure label="{label}: parameters" bind:isOpen /></div>
{#if isOpen}
  <Fields>
    {#each names as name (name)}
      <ValueField
        parameter={offered(name)}
        value={valueOf(parameters, values, name)}
        columns={[]}
        tableNames={[]}
        onedit={(value) => onedit(withValue(parameters, params, name, value ?? undefined))}
      />
    {/each}
  </Fields>
{/if}
{#if problem && !isBlamed}<p class="problem">{problem}</p>{/if}

<style>
  .fold {
    margin: calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
  }
</style>
