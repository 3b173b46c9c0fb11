<script lang="ts">
  import type { MetricName } from '../../shared/metrics.ts';
  import type { Entry } from '../compare/entries.ts';
  import type { Project } from '../state/project.svelte.ts';

  interface Props {
    project: Project;
    /** The chosen ones, from one to four. One is explained at a time. */
    entries: Entry[];
    metric: MetricName;
  }

  const props: Props = $props();
  $effect(() => void props);
</script>
