<!-- @component A fixed place in the recipe: its table, or its target and inputs. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Recipe } from './recipe.svelte.ts';

  interface Props {
    recipe: Recipe;
    place: 'source' | 'roles';
    Icon: LucideIcon;
    title: string;
    summary: string;
  }

  const { recipe, place, Icon, title, summary }: Props = $props();
</script>

<button
  class="row"
  data-place={place}
  aria-current={recipe.place === place ? 'step' : undefined}
  onclick={() => recipe.select(place)}
>
  <Icon size={15} />
  <span class="clipped title">{title}</span>
  <span class="help clipped figures">{summary}</span>
</button>

<style>
  button {
    flex: none;
    height: 36px;
    padding: 0 var(--space-3) 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--hover);
    color: var(--ink-soft);
  }

  button:hover {
    border-color: var(--line-strong);
  }

  button[aria-current] {
    border-color: var(--accent);
    background: var(--accent-wash);
    color: var(--accent-ink);
  }

  .title {
    flex: none;
    max-width: 45%;
    font-weight: var(--medium);
  }

  .help {
    flex: 1;
    text-align: right;
  }
</style>
