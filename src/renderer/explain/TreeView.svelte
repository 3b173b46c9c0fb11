<script lang="ts">
  import { untrack } from 'svelte';
  import { counted, formatCount } from '../../shared/wording.ts';
  import Chart from '../charts/Chart.svelte';
  import { placeNodes, treeDiagram, treeHeight } from '../charts/tree-diagram.ts';
  import Choice from '../components/Choice.svelte';
  import Notice from '../components/Notice.svelte';
  import Panel from '../components/Panel.svelte';
  import Answered from './Answered.svelte';
  import CountField from './CountField.svelte';
  import MemberChoice from './MemberChoice.svelte';
  import { Question } from './question.svelte.ts';
  import type { ViewProps } from './view-props.ts';

  const DEPTHS = ['1', '2', '3', '4'].map((value) => ({ value, label: value }));

  const { explaining, entry, outline }: ViewProps = $props();

  const members = $derived(outline.members.filter(({ trees }) => trees > 0));
  let place = $state<{ member?: string; tree: number; node: number }>({ tree: 1, node: 0 });
  let depth = $state('3');
  const question = new Question(
    untrack(() => explaining),
    'explain.tree',
    () => (members.length > 0 ? { model: entry.model.id, ...place, depth: Number(depth) } : null),
  );
  const { answer } = $derived(question);
  const branches = $derived(
    (answer ? placeNodes(answer.root) : []).flatMap(({ node, way }) =>
      way && node.question
        ? {
            value: String(node.node),
            label: `${way.from.node.question?.[way.answer]} (${counted(Math.round(node.rows), 'row')})`,
          }
        : [],
    ),
  );

  function pick(item: unknown): void {
    place.node = (item as { branch: number | null }).branch ?? place.node;
  }
</script>

{#if members.length === 0}
  <Notice tone="plain">
    {entry.model.name} has no trees. Only decision trees, forests and boosted models do.
  </Notice>
{:else}
  <Panel
    title={answer && answer.trees > 1 ? `One of ${formatCount(answer.trees)} trees` : 'The tree'}
    help="A row answers each question from left to right, and ∅ marks the way of a missing value. Click a question to go down its branch."
  >
    {#snippet actions()}
      {#if answer}
        {#if outline.weighing !== null}
          <MemberChoice
            {members}
            value={place.member ?? answer.member}
            onedit={(member) => (place = { member, tree: 1, node: 0 })}
          />
        {/if}
        {#if answer.trees > 1}
          <CountField
            label="Tree"
            value={place.tree}
            most={answer.trees}
            onedit={(tree) => (place = { ...place, tree, node: 0 })}
          />
        {/if}
        <Choice
          label="Go down to"
          value={String(answer.root.node)}
          options={[{ value: String(answer.root.node), label: 'Choose…' }, ...branches]}
          onedit={(node) => (place.node = Number(node))}
        />
        <Choice label="Levels" value={depth} options={DEPTHS} onedit={(to) => (depth = to)} />
      {/if}
    {/snippet}
    <Answered {question} waiting="Reading the model…">
      {#snippet children(tree)}
        {#if tree.path.length > 0}
          <nav class="row" aria-label="The way to this branch">
            <button class="button quiet" onclick={() => (place.node = 0)}>All rows</button>
            {#each tree.path as { node, answer: given }, level (node)}
              <span class="help" aria-hidden="true">›</span>
              <button
                class="button quiet"
                title={given}
                aria-current={level === tree.path.length - 1}
                onclick={() => (place.node = (tree.path.at(level + 1) ?? tree.root).node)}
              >
                <span class="clipped">{given}</span>
              </button>
            {/each}
          </nav>
        {/if}
        <Chart
          label="Tree {tree.tree} of {tree.member}"
          height="{treeHeight(tree)}px"
          options={(theme) => treeDiagram(tree, theme)}
          onpick={pick}
        />
      {/snippet}
    </Answered>
  </Panel>
{/if}

<style>
  nav {
    flex-wrap: wrap;
    gap: 2px;
  }

  nav button {
    max-width: 260px;
  }

  nav [aria-current='true'] {
    color: var(--ink);
    font-weight: var(--strong);
  }
</style>
