<script lang="ts">
  import { learnerNames } from '../../shared/learners/registry.ts';
  import Disclosure from '../components/Disclosure.svelte';
  import Panel from '../components/Panel.svelte';
  import { suits } from '../state/suiting.ts';
  import LearnerCard from './LearnerCard.svelte';
  import type { Training } from './training.svelte.ts';

  const { training }: { training: Training } = $props();

  const { task, plan } = $derived(training);
  const classifiers = $derived(
    task === 'regression' ? learnerNames.filter((learner) => !suits(learner, task)) : [],
  );
  const isBanded = $derived(plan.searches.some(({ search }) => !suits(search.learner, task)));
  let chosen = $state<boolean | null>(null);
  const showsClassifiers = $derived(chosen ?? isBanded);
</script>

<Panel
  title="Learners"
  help="Each tries some settings and keeps its best. Open one to list values, with commas between, or to give ranges."
  flush
>
  {#each learnerNames.filter((learner) => suits(learner, task)) as learner (learner)}
    <LearnerCard {learner} {training} />
  {/each}
  {#if classifiers.length > 0}
    <div class="row bands">
      <Disclosure
        label="Classifiers, on bands"
        bind:isOpen={() => showsClassifiers, (isOpen) => (chosen = isOpen)}
      />
      <p class="help">They learn whether the target is low, middling or high.</p>
    </div>
    {#each showsClassifiers ? classifiers : [] as learner (learner)}
      <LearnerCard {learner} {training} />
    {/each}
  {/if}
  {#if training.problems.has('learners')}
    <p class="problem none" role="alert">{training.problems.get('learners')}</p>
  {/if}
</Panel>

<style>
  .bands,
  .none {
    border-top: 1px solid var(--line);
  }

  .bands {
    gap: 0;
    padding: 6px var(--space-2);
  }

  .none {
    padding: var(--space-2) var(--space-4);
  }
</style>
