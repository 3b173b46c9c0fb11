<script lang="ts">
  import type { Run } from '../../shared/results.ts';
  import type { Project } from '../state/project.svelte.ts';

  interface Props {
    project: Project;
    run: Run;
  }

  const props: Props = $props();
  $effect(() => void props);
</script>
