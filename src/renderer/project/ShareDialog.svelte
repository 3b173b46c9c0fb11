<script lang="ts">
  import { untrack } from 'svelte';
  import { counted, formatBytes } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import type { Project } from '../state/project.svelte.ts';
  import CopyProgress from './CopyProgress.svelte';
  import RemainsList from './RemainsList.svelte';

  const { project }: { project: Project } = $props();
  const { filing, core, view } = $derived(project);
  const { shared } = $derived(filing);
  const id = $props.id();

  const kinds = [
    {
      withoutData: false,
      label: 'The whole project',
      help: 'With every data row, and the paths of the files that they came from.',
    },
    {
      withoutData: true,
      label: 'Without data',
      help: 'No data rows. The models still predict, and their scores stay.',
    },
  ];

  /** A run under way adds models, and with them more that remains. */
  const contents = $derived(view.runs.map(({ models }) => models.length).join());
  const isReady = $derived(!filing.isBusy && (!filing.withoutData || filing.remains !== null));

  $effect(() => {
    void contents;
    if (filing.withoutData) void untrack(() => filing.findRemains());
  });
</script>

<Dialog title="Share a copy" size="medium" onclose={() => filing.close()}>
  {#if shared}
    {@const { bytes, runs, models, withoutData } = shared.answer}
    <p role="status">
      Saved <strong>{shared.place}</strong> ({formatBytes(bytes)}), with {counted(runs, 'run')},
      {counted(models, 'model')} and {withoutData ? 'no data rows' : 'all the data'}.
    </p>
  {:else}
    <fieldset aria-label="What the copy holds" disabled={filing.isBusy}>
      {#each kinds as { withoutData, label, help } (label)}
        <label class="kind">
          <input type="radio" name={id} value={withoutData} bind:group={filing.withoutData} />
          <strong>{label}</strong>
          <span class="help">{help}</span>
        </label>
      {/each}
    </fieldset>
    {#if view.runs.some(({ status }) => status === 'running')}
      <Notice tone="plain">
        The run goes on. The copy has what it has finished so far, as an unfinished run.
      </Notice>
    {:else if core.job?.kind === 'import'}
      <Notice tone="plain">The copy lacks the table that is still being imported.</Notice>
    {/if}
    <FailureNotice failure={filing.failure} />
    {#if filing.withoutData && (filing.remains || !filing.failure)}
      <RemainsList remains={filing.remains} />
    {/if}
  {/if}
  {#snippet footer()}
    {#if shared}
      <button class="button primary" onclick={() => filing.close()} {@attach (own) => own.focus()}>
        Done
      </button>
    {:else}
      <CopyProgress fraction={core.copied} />
      <button class="button" onclick={() => filing.close()}>Cancel</button>
      <button class="button primary" disabled={!isReady} onclick={() => filing.writeCopy()}>
        Save the copy…
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }

  .kind {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    align-items: center;
    gap: 2px var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .kind:has(:checked) {
    border-color: var(--accent);
  }

  .kind input {
    margin: 0;
    accent-color: var(--accent);
  }

  .kind span {
    grid-column: 2;
  }
</style>
