<!-- @component A view of one model, once it is known what that model has to show. -->
<script lang="ts">
  import { untrack, type Component } from 'svelte';
  import Answered from './Answered.svelte';
  import { Question } from './question.svelte.ts';
  import type { ViewProps } from './view-props.ts';

  const { View, ...given }: Omit<ViewProps, 'outline'> & { View: Component<ViewProps> } = $props();

  const { explaining, entry } = untrack(() => ({ ...given }));
  const question = new Question(explaining, 'explain.outline', () => ({ model: entry.model.id }));
</script>

<Answered {question} waiting="Opening the model…">
  {#snippet children(outline)}<View {...given} {outline} />{/snippet}
</Answered>
