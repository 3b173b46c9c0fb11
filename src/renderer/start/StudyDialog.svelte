<script lang="ts">
  import { SYNTHETIC_WARNING } from '../../shared/studies.ts';
  import type { JobProgress } from '../../shared/progress.ts';
  import { formatCount, listed } from '../../shared/wording.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { StudyOpening } from './study-opening.svelte.ts';

  interface Props {
    opening: StudyOpening;
    job: JobProgress | null;
    onopen: (trains: boolean) => void;
    onclose: () => void;
  }

  const { opening, job, onopen, onclose }: Props = $props();
  const { title, summary, does, credit, source, inputs, synthetic } = $derived(opening.study);

  const OWN = 'own';
  const choices = $derived([
    { value: OWN, label: 'My files' },
    ...(synthetic?.rows ?? []).map((rows) => ({
      value: String(rows),
      label: `A synthetic table of ${formatCount(rows)} rows`,
    })),
  ]);
</script>

<Dialog {title} size="medium" {onclose}>
  <div class="about">
    <p class="question">{summary}</p>
    <ul>
      {#each does as line (line)}<li>{line}</li>{/each}
    </ul>
    <p class="help">After {credit}. Data: {source}</p>
  </div>
  <fieldset disabled={opening.isBusy}>
    {#if synthetic}
      <SelectField
        label="Data"
        value={String(opening.syntheticRows ?? OWN)}
        options={choices}
        onedit={(choice) => (opening.syntheticRows = choice === OWN ? null : Number(choice))}
      />
    {/if}
    {#if opening.syntheticRows === null}
      {#each inputs as { name, label, help }, input (name)}
        {@const names = opening.namesAt(input)}
        <div class={['row', 'input', { chosen: names }]} role="group" aria-label={label}>
          <span class="text">
            <span class="label">{label}</span>
            <span class="help clipped">{names ? listed(names, 2) : help}</span>
          </span>
          <button class="button" onclick={() => opening.choose(input, 'data')}>Choose…</button>
          {#if name === 'main'}
            <button class="button" onclick={() => opening.choose(input, 'folder')}>Folder…</button>
          {/if}
        </div>
      {/each}
      <p class="help">
        Cairn downloads nothing. Choose the files, or drop them here in this order.
      </p>
    {:else}
      <Notice tone="warning">{SYNTHETIC_WARNING}</Notice>
    {/if}
  </fieldset>
  <FailureNotice failure={opening.failure} ondismiss={() => (opening.failure = null)} />
  {#snippet footer()}
    {#if opening.isBusy}
      <span class="help status figures" role="status">
        {job ? `Reading the data… ${Math.round(job.fraction * 100)}%` : 'Sending the files…'}
      </span>
      <button class="button" onclick={onclose}>Cancel</button>
    {:else}
      <button class="button" disabled={!opening.isReady} onclick={() => onopen(false)}>
        Look first
      </button>
      <button class="button primary" disabled={!opening.isReady} onclick={() => onopen(true)}>
        Run the study
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .about,
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  .question,
  .label {
    font-weight: var(--medium);
  }

  ul {
    padding-left: var(--space-4);
    color: var(--ink-soft);
    list-style: disc;
  }

  .input {
    padding: var(--space-2) var(--space-3);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
  }

  .chosen {
    border: 1px solid var(--accent);
    background: var(--accent-wash);
  }

  .text {
    display: grid;
    flex: 1;
    min-width: 0;
  }

  .status {
    flex: 1;
  }
</style>
