<!-- @component Loads a run's recorded experiment into the forms, and goes to them. -->
<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { Run } from '../../shared/results.ts';
  import type { Project } from '../state/project.svelte.ts';
  import { experimentOf } from './order.ts';

  const { project, run }: { project: Project; run: Run } = $props();

  const experiment = $derived(experimentOf(run, project.view.datasets));

  function edit(): void {
    if (!experiment) return;
    project.draft.load(experiment, run.name);
    project.screen = 'train';
  }
</script>

<button
  class="button"
  disabled={!experiment || run.status === 'running'}
  title={experiment
    ? 'Put this run’s recipe, searches and stacks in the forms, to change them or run them again.'
    : 'The project no longer has this run’s table.'}
  onclick={edit}
>
  <SlidersHorizontal size={13} /> Edit as an experiment
</button>
