<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { stackSchema, type Stack } from '../../shared/stack.ts';
  import Panel from '../components/Panel.svelte';
  import type { Draft } from '../state/draft.svelte.ts';
  import type { Problems } from './problems.ts';
  import StackCard from './StackCard.svelte';

  const { draft, problems }: { draft: Draft; problems: Problems } = $props();

  const { experiment } = $derived(draft);
  const stacks: Stack[] = $derived(experiment.stack);
  let opened = $state<number | null>(null);

  function add(): void {
    opened = stacks.length;
    draft.update({ stack: [...stacks, stackSchema.parse({})] });
  }

  function remove(index: number): void {
    opened = null;
    draft.update({ stack: stacks.toSpliced(index, 1) });
  }
</script>

<Panel
  title="Stacks"
  help="A stack learns how to combine the models’ predictions, and often beats each of them."
  flush
>
  {#snippet actions()}
    <button class="button" onclick={add}><Plus size={13} /> Add a stack</button>
  {/snippet}
  {#each stacks.keys() as index (index)}
    <StackCard
      {experiment}
      {index}
      {problems}
      bind:isOpen={() => opened === index, (isOpen) => (opened = isOpen ? index : null)}
      onedit={(edited) => draft.update({ stack: stacks.with(index, edited) })}
      onremove={() => remove(index)}
    />
  {/each}
</Panel>
