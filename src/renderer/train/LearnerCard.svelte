<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Plus from '@lucide/svelte/icons/plus';
  import { SvelteMap } from 'svelte/reactivity';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { nameOf, type Search } from '../../shared/search.ts';
  import { counted } from '../../shared/wording.ts';
  import Disclosure from '../components/Disclosure.svelte';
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

  /** More searches than this start folded. */
  const FEW = 2;
  /** By place, where the user has chosen. */
  const unfolded = new SvelteMap<number, boolean>();

  function isUnfolded(place: number): boolean {
    return plans.length === 1 || (unfolded.get(place) ?? plans.length <= FEW);
  }

  function add(): void {
    unfolded.set(plans.length, true);
    searches.add(learner);
  }

  function remove(index: number): void {
    unfolded.clear();
    searches.remove(index);
  }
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
    {@const slip = problemAt(problems, `learners.${index}`) ?? problem}
    {#snippet glance(summary: string)}
      <p class={slip ? 'problem' : 'summary clipped'} title={slip ? undefined : summary}>
        {slip ?? summary}
      </p>
    {/snippet}
    {#if isOpen}
      <div class="column search" role="group" aria-label="Search {place + 1}">
        {#if plans.length > 1}
          <div class="row fold">
            <Disclosure
              label={nameOf(search)}
              bind:isOpen={() => isUnfolded(place), (to) => unfolded.set(place, to)}
            />
            {#if !isUnfolded(place)}
              {@render glance(summariseSearch({ ...search, name: undefined }, folds))}
            {/if}
          </div>
        {/if}
        {#if isUnfolded(place)}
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
              {#if plans.length > 1}
                <button class="button quiet" onclick={() => remove(index)}>
                  Remove this search
                </button>
              {/if}
            {/snippet}
          </SpaceForm>
        {/if}
      </div>
    {:else}
      {@render glance(summariseSearch(search, folds))}
    {/if}
  {/each}
  {#if isOpen}
    <button class="button quiet add" onclick={add}><Plus size={13} /> Add a search</button>
  {/if}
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

  .fold {
    gap: 0;
    margin: calc(-1 * var(--space-2)) 0 calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
  }

  .fold :global([aria-expanded]) {
    max-width: 60%;
    justify-content: start;
    overflow: hidden;
    color: var(--ink);
    font-weight: var(--strong);
  }

  .fold p {
    margin: 0;
  }

  .add {
    margin: var(--space-1) 0 calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
  }

  hr {
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
