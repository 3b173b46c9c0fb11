<script lang="ts">
  import Table from '@lucide/svelte/icons/table-2';
  import type { Project } from '../state/project.svelte.ts';
  import EmptyState from './EmptyState.svelte';

  const { project }: { project: Project } = $props();

  const NO_TABLE = {
    title: 'This project has no table yet',
    help: 'Drop a file or a folder anywhere on the window, or choose one on the Data screen.',
  };
  const NO_ROWS = {
    title: 'This project was shared without its rows',
    help: 'Its models still predict. To work on its recipe or train again, attach the data first.',
  };
</script>

<EmptyState
  Icon={Table}
  {...project.draft.dataset ? NO_ROWS : NO_TABLE}
  action="Go to Data"
  onaction={() => (project.screen = 'data')}
/>
