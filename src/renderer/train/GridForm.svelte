<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { gridOf, type Search } from '../../shared/search.ts';
  import { describeLearner } from '../../shared/learners/registry.ts';
  import { counted } from '../../shared/wording.ts';
  import { valueProblem } from '../state/checks.ts';
  import GridField from './GridField.svelte';
  import { planSearch, withValues } from './plan.ts';

  interface Props {
    search: Search;
    folds: number;
    onedit: (search: Search) => void;
    onadd?: () => void;
    onremove?: () => void;
  }

  const { search, folds, onedit, onadd, onremove }: Props = $props();

  const { parameters, defaultGrid } = $derived(describeLearner(search.learner));
  const grid = $derived(gridOf(search, folds));
  const usual = $derived(Object.keys(parameters).filter((name) => name in defaultGrid));
  const others = $derived(Object.keys(parameters).filter((name) => !(name in defaultGrid)));
  let showsAll = $state(untrack(() => others.some((name) => name in grid)));

  const fields = $derived(
    (showsAll ? [...usual, ...others] : usual).map((name) => {
      const values = grid[name] ?? [];
      const problems = values.map((value) => valueProblem(parameters[name], value));
      return { name, values, problem: problems.find((problem) => problem !== null) ?? null };
    }),
  );

  /** What no single field can be blamed for. */
  const gridProblem = $derived.by(() => {
    if (fields.some(({ problem }) => problem !== null)) return null;
    const { settings, problem } = planSearch(search, folds);
    const cannotChoose = folds === 0 && settings > 1;
    return cannotChoose ? 'With no folds, give each parameter one value at most.' : problem;
  });
</script>

<div class="fields">
  {#each fields as { name, values, problem } (name)}
    <GridField
      parameter={parameters[name]}
      {values}
      {problem}
      onedit={(edited) => onedit(withValues(search, folds, name, edited))}
    />
  {/each}
</div>
{#if gridProblem}<p class="problem" role="alert">{gridProblem}</p>{/if}
<div class="row actions">
  {#if others.length > 0}
    <button class="button quiet" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
      {#if showsAll}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}
      {counted(others.length, 'more parameter')}
    </button>
  {/if}
  {#if onadd}
    <button class="button quiet" title="Search a second set of combinations" onclick={onadd}>
      Add a grid
    </button>
  {/if}
  {#if search.grid}
    <button class="button quiet" onclick={() => onedit({ learner: search.learner })}>Reset</button>
  {/if}
  {#if onremove}<button class="button quiet" onclick={onremove}>Remove this grid</button>{/if}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(148px, 18%), 1fr));
    gap: var(--space-3);
  }

  .problem {
    margin-top: var(--space-2);
  }

  .actions {
    flex-wrap: wrap;
    gap: 0;
    margin: var(--space-1) 0 0 calc(-1 * var(--space-2));
  }
</style>
