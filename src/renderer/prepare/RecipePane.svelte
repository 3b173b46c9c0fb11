<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Table from '@lucide/svelte/icons/table-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { tick, untrack } from 'svelte';
  import type { Dataset } from '../../shared/table.ts';
  import { counted } from '../../shared/wording.ts';
  import SearchMenu from '../components/SearchMenu.svelte';
  import Landmark from './Landmark.svelte';
  import type { Preparing } from './preparing.svelte.ts';
  import type { Place } from './recipe.svelte.ts';
  import { stepOptions } from './step-list.ts';
  import StepSection from './StepSection.svelte';
  import Suggestions from './Suggestions.svelte';

  const { preparing, dataset }: { preparing: Preparing; dataset: Dataset } = $props();
  const id = $props.id();

  const { draft, recipe } = $derived(preparing);
  const { target } = $derived(draft.experiment);
  let list = $state<HTMLElement>();

  function buttonAt(place: Place): HTMLElement | null | undefined {
    return list?.querySelector<HTMLElement>(`[data-place='${place}']`);
  }

  async function focus(place: Place): Promise<void> {
    await tick();
    buttonAt(place)?.focus();
  }

  async function travel(into: 'past' | 'future'): Promise<void> {
    recipe.travel(into);
    await tick();
    if (document.activeElement === document.body) await focus(recipe.place);
  }

  function onkeydown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key)) return;
    // What is typed in a search or a dialog is no part of the recipe.
    if ((event.target as Element).closest('[type=search], dialog')) return;
    event.preventDefault();
    void travel(key === 'z' && !event.shiftKey ? 'past' : 'future');
  }

  $effect(() => {
    const { place, isOpen } = recipe;
    const button = untrack(() => buttonAt(place));
    if (isOpen) button?.closest('li')?.scrollIntoView({ block: 'nearest' });
  });
</script>

<svelte:window {onkeydown} />

<section aria-labelledby={id}>
  <div class="row bar">
    <h2 {id}>Recipe</h2>
    <button
      class="button icon"
      aria-label="Undo"
      title="Undo (Ctrl+Z)"
      disabled={!draft.canUndo}
      onclick={() => travel('past')}
    >
      <Undo size={15} />
    </button>
    <button
      class="button icon"
      aria-label="Redo"
      title="Redo (Ctrl+Shift+Z)"
      disabled={!draft.canRedo}
      onclick={() => travel('future')}
    >
      <Redo size={15} />
    </button>
    <SearchMenu
      label="Steps"
      placeholder="Find a step"
      options={stepOptions()}
      trigger={{ class: 'button' }}
      onchoose={(name) => recipe.add(name)}
      onchosen={() => focus(recipe.place)}
    >
      <Plus size={14} /> Add a step
    </SearchMenu>
  </div>
  <div class="column list" bind:this={list}>
    <Landmark
      {recipe}
      place="source"
      Icon={Table}
      title={dataset.name}
      summary="{counted(dataset.rows, 'row')} · {counted(dataset.columns.length, 'column')}"
    />
    <StepSection
      kind="row"
      {preparing}
      invitation="Add a step to filter rows, split or clean columns, or compute new ones."
      {focus}
    />
    <Landmark
      {recipe}
      place="roles"
      Icon={Crosshair}
      title="Target and inputs"
      summary={target ? `${target} from ${counted(draft.inputs.length, 'input')}` : 'No target yet'}
    />
    <StepSection
      kind="fitted"
      {preparing}
      invitation="None is needed: each learner fills, scales and encodes for itself."
      {focus}
    />
    <Suggestions suggesting={preparing.suggesting} ontaken={() => focus(recipe.place)} />
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--sunken);
  }

  .bar {
    flex: none;
    gap: var(--space-1);
    height: 52px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  h2 {
    flex: 1;
  }

  .list {
    position: relative;
    flex: 1;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4) var(--space-5);
    overflow-y: auto;
    scroll-padding: var(--space-3);
  }
</style>
