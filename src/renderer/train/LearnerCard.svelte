<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { nameOf, type Search } from '../../shared/search.ts';
  import { counted } from '../../shared/wording.ts';
  import Swatch from '../components/Swatch.svelte';
  import { total } from './plan.ts';
  import { problemAt } from './problems.ts';
  import SearchForm from './SearchForm.svelte';
  import SearchSteps from './SearchSteps.svelte';
  import { summariseSearch } from './search-wording.ts';
  import SpaceForm from './SpaceForm.svelte';
  import type { Training } from './training.svelte.ts';

  const { learner, training }: { learner: string; training: Training } = $props();

  const { label, help } = $derived(describeLearner(learner));
  const { folds, task, problems, searches } = $derived(training);
  const plans = $derived(
    [...training.plan.searches.entries()].filter(([, { search }]) => search.learner === learner),
  );
  const isOn = $derived(plans.length > 0);
  const isOpen = $derived(isOn && searches.opened.has(learner));
  const settings = $derived(total(plans.map(([, plan]) => plan.settings)));
</script>

<div class="learner" role="group" aria-label={label}>
  <div class="row heading">
    <label class="row">
      <input type="checkbox" bind:checked={() => isOn, (to) => searches.switch(learner, to)} />
      <strong>{label}</strong>
      <Swatch family={learner} />
    </label>
    {#if isOn}
      <button
        class="button quiet figures"
        aria-expanded={isOpen}
        onclick={() => searches.opened[isOpen ? 'delete' : 'add'](learner)}
      >
        <span class="unseen">{label}:</span>
        {counted(settings, 'setting')}
        {#if isOpen}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}
      </button>
    {/if}
  </div>
  <p class="help">{help}</p>
  {#each plans as [index, { search, problem }], place (place)}
    {@const onedit = (edited: Search): void => searches.replace(index, edited)}
    {#if isOpen}
      <div class="column search" role="group" aria-label="Search {place + 1}">
        {#if plans.length > 1}<h3 class="clipped">{nameOf(search)}</h3>{/if}
        <SearchForm
          {search}
          {task}
          {folds}
          problemOf={(field) => problemAt(problems, `learners.${index}.${field}`)}
          {onedit}
        />
        <SearchSteps
          steps={search.steps ?? []}
          columns={searches.columns}
          onedit={(steps) => onedit({ ...search, steps: steps.length > 0 ? steps : undefined })}
        />
        <hr />
        <SpaceForm {search} {task} {folds} {problem} {onedit}>
          {#snippet actions()}
            {#if place === plans.length - 1}
              <button class="button quiet" onclick={() => searches.add(learner)}>
                Add a search
              </button>
            {/if}
            {#if plans.length > 1}
              <button class="button quiet" onclick={() => searches.remove(index)}>
                Remove this search
              </button>
            {/if}
          {/snippet}
        </SpaceForm>
      </div>
    {:else}
      {@const slip = problemAt(problems, `learners.${index}`) ?? problem}
      {@const summary = summariseSearch(search, folds)}
      <p class={slip ? 'problem' : 'summary clipped'} title={slip ? undefined : summary}>
        {slip ?? summary}
      </p>
    {/if}
  {/each}
</div>

<style>
  .learner {
    position: relative;
    padding: 6px var(--space-4) 10px;
    border-top: 1px solid var(--line);
  }

  .heading {
    justify-content: space-between;
    min-height: 26px;
    margin-right: calc(-1 * var(--space-2));
  }

  p {
    margin-left: 22px;
  }

  .summary {
    color: var(--ink-soft);
    font-size: var(--text-small);
  }

  .search {
    gap: var(--space-3);
    margin-top: var(--space-2);
    padding: var(--space-3) var(--space-3) var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  hr {
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
