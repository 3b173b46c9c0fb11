<script lang="ts">
  import type { Experiment } from '../../shared/experiment.ts';
  import { describeStep } from '../../shared/steps/registry.ts';
  import { familyOf } from '../components/families.ts';
  import Panel from '../components/Panel.svelte';
  import Swatch from '../components/Swatch.svelte';
  import { preparationGroups } from './preparation-groups.ts';

  const { experiment }: { experiment: Experiment } = $props();
</script>

<Panel title="Done for you" help="What each learner adds after the recipe.">
  {#each preparationGroups(experiment) as group (group.learners[0])}
    <div class="group">
      <h3>
        {#each group.learners as learner (learner)}
          <span class="row"><Swatch family={learner} />{familyOf(learner).label}</span>
        {/each}
      </h3>
      {#each group.steps.map(describeStep) as { label, help } (label)}
        <p class="help"><span class="step">{label}.</span> {help}</p>
      {:else}
        <p class="help">Nothing is needed: trees take categories and missing values as they are.</p>
      {/each}
    </div>
  {:else}
    <p class="help">No learner is switched on. Choose some on the Train screen.</p>
  {/each}
</Panel>

<style>
  .group {
    display: grid;
    gap: var(--space-1);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  h3 {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    font-weight: var(--medium);
  }

  .step {
    color: var(--ink);
  }
</style>
