<!-- @component The same view of each model, under its name. Four go two by two where room is short. -->
<script lang="ts" generics="Model extends { id: number; name: string; look: Look }">
  import type { Snippet } from 'svelte';
  import type { Look } from '../components/families.ts';
  import ModelName from './ModelName.svelte';

  interface Props {
    models: Model[];
    caption?: (model: Model) => string;
    /** Each takes the whole width. */
    isStacked?: boolean;
    view: Snippet<[Model]>;
  }

  const { models, caption, isStacked = false, view }: Props = $props();
</script>

<div class="room">
  <div
    class="grid"
    class:four={!isStacked && models.length === 4}
    style:--columns={isStacked ? 1 : models.length}
  >
    {#each models as model (model.id)}
      <div class="cell" role="group" aria-label={model.name}>
        <div class="row heading">
          <ModelName name={model.name} look={model.look} />
          {#if caption}<span class="help clipped" title={caption(model)}>
              {caption(model)}
            </span>{/if}
        </div>
        {@render view(model)}
      </div>
    {/each}
  </div>
</div>

<style>
  .room {
    display: grid;
    flex: 1;
    container-type: inline-size;
  }

  .grid {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--space-4) var(--space-5);
  }

  @container (width < 1050px) {
    .four {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }

  .cell {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }

  .heading .help {
    flex: 1;
  }
</style>
