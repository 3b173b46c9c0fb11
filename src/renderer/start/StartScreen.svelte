<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import DropZone from '../components/DropZone.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import { TABLE_HELP } from '../import/option-wording.ts';
  import mark from '../shell/mark.svg?no-inline';
  import type { Workbench } from '../shell/workbench.svelte.ts';
  import RecentProjects from './RecentProjects.svelte';
  import Samples from './Samples.svelte';
  import Studies from './Studies.svelte';

  const { workbench }: { workbench: Workbench } = $props();
</script>

<main>
  <div class="page">
    <header>
      <h1 class="row"><img src={mark} alt="" width="32" height="32" /> Cairn</h1>
      <p>From a table to a tuned, honestly scored model. Nothing leaves this computer.</p>
    </header>
    <FailureNotice failure={workbench.failure} ondismiss={() => (workbench.failure = null)} />
    <DropZone
      title={workbench.isOpening ? 'Opening…' : 'Drop a table here'}
      help={TABLE_HELP}
      isBusy={workbench.isOpening}
    >
      <button class="button primary" onclick={() => workbench.choose('data')}>
        Choose a file…
      </button>
      <button class="button" onclick={() => workbench.choose('folder')}>Choose a folder…</button>
      <button class="button" onclick={() => workbench.choose('project')}>
        <FolderOpen size={14} /> Open a project…
      </button>
    </DropZone>
    <fieldset class="lists" disabled={workbench.isOpening}>
      <section aria-labelledby="recent">
        <h2 id="recent">Recent projects</h2>
        <RecentProjects
          projects={workbench.recent}
          onopen={(path) => workbench.openPaths([path])}
          onforget={(path) => workbench.forget(path)}
        />
      </section>
      {#if workbench.samples.length > 0}
        <section aria-labelledby="samples">
          <h2 id="samples">No file at hand? Try a sample</h2>
          <Samples samples={workbench.samples} onopen={(name) => workbench.openSample(name)} />
        </section>
      {/if}
    </fieldset>
    <fieldset disabled={workbench.isOpening}>
      <section aria-labelledby="studies">
        <h2 id="studies">Or repeat a published study</h2>
        <Studies onopen={(study) => workbench.showStudy(study)} />
      </section>
    </fieldset>
  </div>
</main>

<style>
  main {
    display: grid;
    overflow-y: auto;
    padding: var(--space-6);
  }

  .page {
    display: grid;
    gap: var(--space-5);
    width: min(100%, 840px);
    margin: auto;
  }

  h1 {
    font-size: var(--text-display);
    letter-spacing: -0.025em;
  }

  header p {
    color: var(--ink-soft);
    font-size: var(--text-large);
  }

  .lists {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-6);
  }

  h2 {
    margin-bottom: var(--space-2);
  }
</style>
