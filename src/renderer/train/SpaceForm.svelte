<!-- @component What a search tries, made wholly from its learner's description. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { isDrawn, spaceOf, type Search } from '../../shared/search.ts';
  import type { Task } from '../../shared/task.ts';
  import { counted } from '../../shared/wording.ts';
  import Disclosure from '../components/Disclosure.svelte';
  import { taskOfSearch } from '../state/task-choices.ts';
  import Fields from './Fields.svelte';
  import ParameterField from './ParameterField.svelte';
  import { triedProblem } from './problems.ts';
  import {
    changedParameters,
    defaultIn,
    isInForce,
    mainParameters,
    triedFor,
    withTried,
    withUsualSpace,
  } from './space-edits.ts';

  interface Props {
    search: Search;
    task: Task;
    folds: number;
    /** Why its settings cannot be listed. It is shown if no single field is to blame. */
    problem: string | null;
    onedit: (search: Search) => void;
    actions: Snippet;
  }

  const { search, task, folds, problem, onedit, actions }: Props = $props();

  const { learner } = $derived(search);
  const { parameters } = $derived(describeLearner(learner));
  const space = $derived(spaceOf(search, folds));
  const main = $derived(mainParameters(learner));
  const changed = $derived(changedParameters(search, folds));
  let showsAll = $state(untrack(() => changed.some((name) => !main.includes(name))));

  const fields = $derived(
    Object.keys(parameters)
      .filter((name) => isInForce(learner, space, name))
      .map((name) => {
        const tried = triedFor(learner, space, name);
        const fallback = defaultIn(learner, space, name);
        return { name, tried, fallback, problem: triedProblem(parameters[name], tried) };
      }),
  );
  const first = $derived(fields.filter(({ name }) => main.includes(name)));
  const others = $derived(fields.filter(({ name }) => !main.includes(name)));
  const shown = $derived(showsAll ? [...first, ...others] : first);
</script>

<Fields>
  {#each shown as field (field.name)}
    <ParameterField
      {...field}
      {learner}
      task={taskOfSearch(search, task)}
      isSpread={!isDrawn(search)}
      onedit={(tried) => onedit(withTried(search, folds, field.name, tried))}
    />
  {/each}
</Fields>
{#if problem && shown.every((field) => field.problem === null)}
  <p class="problem" role="alert">{problem}</p>
{/if}
<div class="row actions">
  {#if others.length > 0}
    <Disclosure label={counted(others.length, 'more parameter')} bind:isOpen={showsAll} />
  {/if}
  {#if changed.length > 0}
    <button class="button quiet" onclick={() => onedit(withUsualSpace(search))}>Reset</button>
  {/if}
  {@render actions()}
</div>

<style>
  .actions {
    flex-wrap: wrap;
    gap: 0;
    margin: calc(-1 * var(--space-1)) 0 0 calc(-1 * var(--space-2));
  }
</style>
