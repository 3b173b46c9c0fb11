<script lang="ts">
  import Table from '@lucide/svelte/icons/table-2';
  import type { Project } from '../state/project.svelte.ts';
  import EmptyState from './EmptyState.svelte';

  const { project }: { project: Project } = $props();
</script>

<EmptyState
  Icon={Table}
  title="This project has no table yet"
  help="Drop a file or a folder anywhere on the window, or choose one on the Data screen."
  action="Go to Data"
  onaction={() => (project.screen = 'data')}
/>
