<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { Run } from '../../shared/results.ts';
  import { Saving } from '../saving/saving.svelte.ts';
  import SavingOutcome from '../saving/SavingOutcome.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import { saveReport } from './save-report.ts';

  interface Props {
    project: Project;
    run: Run;
    /** The report is about this run alone, and not about all those of its target. */
    isAlone?: boolean;
  }

  const { project, run, isAlone = false }: Props = $props();
  const saving = new Saving();

  /** It is not disabled by its own job, which would take the focus from it. */
  const isBlocked = $derived(project.core.job !== null && !saving.isBusy);
</script>

<button
  class="button"
  title="Save the data’s receipt, the recipe, the scores and the charts as one HTML file"
  disabled={isBlocked}
  aria-busy={saving.isBusy}
  onclick={() => saveReport(saving, project, run, isAlone)}
>
  {#if saving.place === null}<FileText size={14} />{:else}<Check size={14} />{/if}
  Report…
</button>
<SavingOutcome {saving} />
