<script lang="ts">
  import type { Experiment } from '../../shared/experiment.ts';
  import { counted } from '../../shared/wording.ts';
  import { familyOf } from '../components/families.ts';
  import Swatch from '../components/Swatch.svelte';
  import GridForm from './GridForm.svelte';
  import { planSearch } from './plan.ts';
  import type { Training } from './training.svelte.ts';

  interface Props {
    learner: string;
    experiment: Experiment;
    training: Training;
  }

  const { learner, experiment, training }: Props = $props();

  const { label, help } = $derived(familyOf(learner));
  const { folds } = $derived(experiment.split);
  const searches = $derived(
    [...experiment.learners.entries()].filter(([, search]) => search.learner === learner),
  );
  const settings = $derived(
    searches.reduce((sum, [, search]) => sum + planSearch(search, folds).settings, 0),
  );
</script>

<div class="learner column" role="group" aria-label={label}>
  <div>
    <div class="row heading">
      <label class="row">
        <input
          type="checkbox"
          bind:checked={() => searches.length > 0, (isOn) => training.switchLearner(learner, isOn)}
        />
        <strong>{label}</strong>
        <Swatch family={learner} />
      </label>
      {#if settings > 0}<span class="badge figures">{counted(settings, 'setting')}</span>{/if}
    </div>
    <p class="help indented">{help}</p>
  </div>
  {#each searches as [index, search], place (place)}
    <div class="indented" class:further={place > 0}>
      <GridForm
        {search}
        {folds}
        onedit={(edited) => training.replaceSearch(index, edited)}
        onadd={place === searches.length - 1 ? () => training.addSearch(learner) : undefined}
        onremove={searches.length > 1 ? () => training.removeSearch(index) : undefined}
      />
    </div>
  {/each}
</div>

<style>
  .learner {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }

  .heading {
    justify-content: space-between;
  }

  .indented {
    margin-left: 22px;
  }

  .further {
    padding-top: var(--space-3);
    border-top: 1px dashed var(--line-strong);
  }
</style>
