<!-- @component A chart's legend, with a figure for each model. -->
<script lang="ts" generics="Model extends { id: number; name: string; look: Look }">
  import type { Look } from '../components/families.ts';
  import ModelName from './ModelName.svelte';

  const { models, figure }: { models: Model[]; figure?: (model: Model) => string } = $props();
</script>

<ul>
  {#each models as model (model.id)}
    <li class="row">
      <ModelName name={model.name} look={model.look} />
      {#if figure}<span class="help figures">{figure(model)}</span>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 2px var(--space-4);
    font-size: var(--text-small);
  }

  li {
    gap: 6px;
  }
</style>
