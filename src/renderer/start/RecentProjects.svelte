<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { RecentProject } from '../../shared/requests.ts';
  import { formatMoment } from '../components/format.ts';

  interface Props {
    projects: RecentProject[];
    onopen: (path: string) => void;
    onforget: (path: string) => void;
  }

  const { projects, onopen, onforget }: Props = $props();
</script>

{#if projects.length === 0}
  <p class="help">None yet. Each table that you drop becomes a project, saved as you work.</p>
{:else}
  <ul>
    {#each projects as { path, name, openedAt, exists } (path)}
      <li class="row">
        <button class="open" disabled={!exists} onclick={() => onopen(path)}>
          <span class="row">
            <span class="name clipped">{name}</span>
            {#if exists}
              <span class="help when">{formatMoment(openedAt)}</span>
            {:else}
              <span class="badge">Moved or deleted</span>
            {/if}
          </span>
          <span class="help clipped" title={path}>{path}</span>
        </button>
        <button
          class="button icon"
          aria-label="Remove {name} from this list"
          title="Remove from this list. The file stays."
          onclick={() => onforget(path)}
        >
          <X size={14} />
        </button>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    margin-left: calc(-1 * var(--space-2));
  }

  .open {
    display: grid;
    flex: 1;
    min-width: 0;
    padding: 6px var(--space-2);
    border-radius: var(--radius);
  }

  .open:hover:enabled {
    background: var(--hover);
  }

  .open:disabled {
    color: var(--ink-faint);
  }

  .open .row {
    justify-content: space-between;
  }

  .name {
    font-weight: var(--medium);
  }

  .when {
    flex: none;
  }
</style>
