<script lang="ts">
  import type { Settings } from '../../shared/desktop/settings.ts';
  import Dialog from '../components/Dialog.svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import Notice from '../components/Notice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import type { Core } from '../state/core.svelte.ts';
  import { Fetched } from './fetched.svelte.ts';
  import {
    memoryOptions,
    numberOf,
    textOf,
    THEME_OPTIONS,
    threadOptions,
  } from './setting-options.ts';

  const { core, onclose }: { core: Core; onclose: () => void } = $props();

  const fetched = new Fetched(() => core.ask('settings.read', {}));
  const view = $derived(fetched.value);

  function edit(change: Partial<Settings>): void {
    void fetched.load(() => core.ask('settings.edit', change));
  }
</script>

<Dialog title="Settings" {onclose}>
  {#if view}
    {#if view.problem}<Notice tone="warning">{view.problem}</Notice>{/if}
    <!-- After a change that could not be saved, the fields go back to what is in force. -->
    {#key fetched.failure}
      <SelectField
        label="Theme"
        value={view.settings.theme}
        options={THEME_OPTIONS}
        onedit={(theme) => edit({ theme })}
      />
      <SelectField
        label="Threads"
        help={view.fixedThreads === null
          ? 'Fewer leave more of the computer free for other work.'
          : `Cairn was started with --threads ${view.fixedThreads}, which holds until it ends.`}
        value={textOf(view.settings.threads)}
        options={threadOptions(view)}
        onedit={(text) => edit({ threads: numberOf(text) })}
      />
      <SelectField
        label="Memory for fits"
        help="With less, fewer models are fitted at once. The table is extra."
        value={textOf(view.settings.memory)}
        options={memoryOptions(view)}
        onedit={(text) => edit({ memory: numberOf(text) })}
      />
    {/key}
  {/if}
  <FailureNotice failure={fetched.failure} />

  {#snippet footer()}
    <p class="help">Threads and memory apply from the next job.</p>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  p {
    flex: 1;
  }
</style>
