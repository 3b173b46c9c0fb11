<script lang="ts">
  import type { Project } from '../state/project.svelte.ts';

  interface Props {
    project: Project;
  }

  const props: Props = $props();
  $effect(() => void props);
</script>
