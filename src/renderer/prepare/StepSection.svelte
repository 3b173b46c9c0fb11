<!-- @component The steps of one kind, which can be dragged among one another. -->
<script lang="ts">
  import type { Preparing } from './preparing.svelte.ts';
  import { kindWording, type ListedStep, type StepKind } from './step-list.ts';
  import StepCard from './StepCard.svelte';
  import type { StepAction } from './StepMenu.svelte';
  import type { Place } from './recipe.svelte.ts';

  interface Props {
    kind: StepKind;
    preparing: Preparing;
    /** What is said while there are none. */
    invitation: string;
    focus: (place: Place) => void;
  }

  const { kind, preparing, invitation, focus }: Props = $props();

  const { recipe } = $derived(preparing);
  const { title, help } = $derived(kindWording[kind]);
  const steps = $derived(recipe.steps.filter((step) => step.kind === kind));
  let dragged = $state.raw<ListedStep | null>(null);
  /** The index that the dragged step would take. */
  let landing = $state<number | null>(null);

  function act(listed: ListedStep, action: StepAction): void {
    if (action === 'up' || action === 'down') {
      recipe.move(listed, listed.index + (action === 'up' ? -1 : 1));
      focus(listed.id);
    } else if (action === 'duplicate') {
      recipe.duplicate(listed);
      focus(recipe.place);
    } else {
      const neighbour = recipe.steps[listed.index - 1] ?? recipe.steps[listed.index + 1];
      recipe.remove(listed);
      focus(neighbour?.id ?? 'source');
    }
  }

  function lift(event: DragEvent, listed: ListedStep): void {
    dragged = listed;
    if (!event.dataTransfer) return;
    event.dataTransfer.effectAllowed = 'move';
    event.dataTransfer.setData('application/x-cairn-step', listed.label);
  }

  function hover(event: DragEvent, { index }: ListedStep): void {
    if (!dragged) return;
    event.preventDefault();
    landing = index;
  }

  function drop(event: DragEvent, { index }: ListedStep): void {
    if (!dragged) return;
    event.preventDefault();
    recipe.move(dragged, index);
  }
</script>

<div class="section">
  <div>
    <h3>{title}</h3>
    <p class="help">{help}</p>
  </div>
  {#if steps.length > 0}
    <ol aria-label={title}>
      {#each steps as listed (listed.id)}
        {@const shift = dragged && landing === listed.index ? landing - dragged.index : 0}
        <li
          class={{ lifted: dragged?.id === listed.id, above: shift < 0, below: shift > 0 }}
          ondragenter={(event) => hover(event, listed)}
          ondragover={(event) => hover(event, listed)}
          ondrop={(event) => drop(event, listed)}
          ondragend={() => (dragged = landing = null)}
        >
          <StepCard
            {listed}
            {preparing}
            onaction={(action) => act(listed, action)}
            ondragstart={(event) => lift(event, listed)}
          />
        </li>
      {/each}
    </ol>
  {:else}
    <p class="none help">{invitation}</p>
  {/if}
</div>

<style>
  .section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  h3 {
    font-size: var(--text-small);
  }

  li {
    padding: 2px 0;
  }

  .lifted {
    opacity: 0.45;
  }

  .above {
    box-shadow: 0 -2px var(--accent);
  }

  .below {
    box-shadow: 0 2px var(--accent);
  }

  .none {
    padding: var(--space-2) var(--space-3);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
  }
</style>
