<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import ChartBar from '@lucide/svelte/icons/chart-bar';
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import House from '@lucide/svelte/icons/house';
  import Share from '@lucide/svelte/icons/share';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Table from '@lucide/svelte/icons/table-2';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import SaveAsDialog from '../project/SaveAsDialog.svelte';
  import ShareDialog from '../project/ShareDialog.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import mark from './mark.svg?no-inline';

  const { project, onclose }: { project: Project; onclose: () => void } = $props();

  const screens = [
    { name: 'data', label: 'Data', Icon: Table },
    { name: 'prepare', label: 'Prepare', Icon: SlidersHorizontal },
    { name: 'train', label: 'Train', Icon: Activity },
    { name: 'compare', label: 'Compare', Icon: ChartBar },
    { name: 'predict', label: 'Predict', Icon: WandSparkles },
  ] as const;

  /** Cut after each separator, where a line may then break. */
  const pathParts = $derived(project.view.path.split(/(?<=[/\\])/));
  const job = $derived(project.core.job);
</script>

<nav aria-label="Project">
  <div class="row name">
    <img src={mark} alt="" width="20" height="20" />
    <strong class="clipped" title={project.view.name}>{project.view.name}</strong>
  </div>
  <ul>
    {#each screens as { name, label, Icon } (name)}
      <li>
        <button
          class="row"
          aria-current={project.screen === name ? 'page' : undefined}
          onclick={() => (project.screen = name)}
        >
          <Icon size={16} />
          {label}
          {#if name === 'train' && job?.kind === 'train'}
            <span class="help figures" aria-hidden="true">{Math.floor(job.fraction * 100)}%</span>
          {/if}
        </button>
      </li>
    {/each}
  </ul>
  <p class="saved help">
    {#if project.view.isReadOnly}
      <span class="badge warning">Read-only</span>
      You can look and predict. Nothing is saved in
    {:else}
      Saved as you work, in
    {/if}
    <span class="path" title={project.view.path}>
      {#each pathParts as part, index (index)}{part}<wbr />{/each}
    </span>
  </p>
  <div class="file">
    <button class="row" onclick={() => project.filing.saveAs()}>
      <FolderInput size={16} /> Save as…
    </button>
    <button class="row" onclick={() => project.filing.share()}><Share size={16} /> Share…</button>
    <button
      class="row"
      disabled={job !== null}
      title={job ? 'Cancel the running job, or let it finish, first' : 'Back to the start screen'}
      onclick={onclose}
    >
      <House size={16} /> Close project
    </button>
  </div>
</nav>

{#if project.filing.dialog === 'saveAs'}
  <SaveAsDialog {project} />
{:else if project.filing.dialog === 'share'}
  <ShareDialog {project} />
{/if}

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: 0 var(--space-2);
  }

  .name {
    height: 52px;
    padding: 0 var(--space-2);
    font-size: var(--text-large);
  }

  ul,
  .file {
    display: grid;
    gap: 2px;
  }

  button {
    gap: 10px;
    width: 100%;
    height: 32px;
    padding: 0 10px;
    border-radius: var(--radius);
    color: var(--ink-soft);
    font-weight: var(--medium);
  }

  button:hover:enabled {
    background: var(--hover);
  }

  button:disabled {
    opacity: 0.45;
  }

  button[aria-current],
  button[aria-current]:hover {
    background: var(--surface);
    box-shadow:
      0 0 0 1px var(--line),
      var(--shadow);
    color: var(--accent-ink);
  }

  button .help {
    margin-left: auto;
  }

  .saved {
    margin-top: auto;
    padding: 0 10px;
    font-size: var(--text-tiny);
  }

  .saved .badge {
    display: flex;
    width: fit-content;
    margin-bottom: var(--space-1);
  }

  .path {
    display: block;
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
</style>
