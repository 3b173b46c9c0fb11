<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { DropdownMenu } from 'bits-ui';
  import { tick } from 'svelte';
  import { steps } from '../../shared/steps/registry.ts';
  import Panel from '../components/Panel.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import { Recipe } from './recipe.svelte.ts';
  import StepCard from './StepCard.svelte';

  const { draft }: { draft: Draft } = $props();

  const recipe = $derived(new Recipe(draft));
  const columns = $derived(draft.inputs.map(({ name }) => name));
  let list = $state<HTMLElement>();

  /** Steps have no identity but their place, so the focus is carried along by hand. */
  async function move(from: number, by: -1 | 1): Promise<void> {
    recipe.move(from, from + by);
    await tick();
    list?.children[from + by]?.querySelector<HTMLElement>(`[data-move='${by}']`)?.focus();
  }
</script>

<Panel
  title="Recipe"
  help="Your own steps, run in order for every learner. Each learns from the training rows of a fold only, so none can leak."
>
  {#snippet actions()}
    <DropdownMenu.Root>
      <DropdownMenu.Trigger class="button"><Plus size={14} /> Add a step</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content class="popover" align="end" sideOffset={4} preventScroll={false}>
          {#each Object.entries(steps) as [name, { label, help }] (name)}
            <DropdownMenu.Item textValue={label} onSelect={() => recipe.add(name)}>
              {#snippet child({ props })}
                <div {...props} class="item">
                  {label}
                  <p class="help">{help}</p>
                </div>
              {/snippet}
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  {/snippet}
  {#if recipe.steps.length > 0}
    <ol class="column" bind:this={list}>
      {#each recipe.steps as step, index (index)}
        <StepCard
          {step}
          {columns}
          position={index + 1}
          isLast={index === recipe.steps.length - 1}
          onedit={(parameter, value) => recipe.set(index, parameter, value)}
          onmove={(by) => move(index, by)}
          onremove={() => recipe.remove(index)}
        />
      {/each}
    </ol>
  {:else}
    <p class="none help">No steps. Add one only if the defaults below do not suit.</p>
  {/if}
</Panel>

<style>
  ol {
    gap: var(--space-2);
  }

  .item {
    padding: 6px var(--space-2);
    border-radius: var(--radius);
    outline: none;
    font-weight: var(--medium);
    cursor: pointer;
  }

  .item[data-highlighted] {
    background: var(--hover);
  }

  .none {
    padding: var(--space-4);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    text-align: center;
  }
</style>
