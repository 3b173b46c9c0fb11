<script lang="ts">
  import type { MetricName } from '../../shared/metrics.ts';
  import type { Entry } from '../compare/entries.ts';
  import type { Project } from '../state/project.svelte.ts';

  interface Props {
    project: Project;
    /** From one to four. */
    entries: Entry[];
    metric: MetricName;
  }

  const props: Props = $props();
  $effect(() => void props);
</script>
