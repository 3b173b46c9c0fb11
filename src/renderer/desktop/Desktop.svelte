<!-- @component The shortcuts, the state of the native menus, and the dialogs that the menus open. -->
<script lang="ts">
  import { actionOfKeys, type ActionName } from '../../shared/desktop/actions.ts';
  import ExportDialog from '../export/ExportDialog.svelte';
  import ExportModelDialog from '../model-export/ExportModelDialog.svelte';
  import SavingOutcome from '../saving/SavingOutcome.svelte';
  import type { Workbench } from '../shell/workbench.svelte.ts';
  import AboutDialog from './AboutDialog.svelte';
  import ArrivalDialog from './ArrivalDialog.svelte';
  import CheckupDialog from './CheckupDialog.svelte';
  import LogDialog from './LogDialog.svelte';
  import { isMac } from './platform.ts';
  import SettingsDialog from './SettingsDialog.svelte';
  import { stayAwake } from './stay-awake.ts';

  const DIALOGS = {
    settings: SettingsDialog,
    checkup: CheckupDialog,
    log: LogDialog,
    about: AboutDialog,
  };

  const { workbench }: { workbench: Workbench } = $props();
  const { commands, arrivals, core, workspace } = $derived(workbench);

  /** As text, so that the host hears only of a change, and not of each step of a job. */
  const enabled = $derived(commands.enabled.join());
  const isTraining = $derived(core.job?.kind === 'train');

  $effect(() => core.bridge.enableActions?.(enabled.split(',') as ActionName[]));
  $effect(() => (isTraining && core.bridge.uploader ? stayAwake() : undefined));

  /** Keys that the page takes do not go on to Electron's menu, so nothing is done twice. */
  function onkeydown(event: KeyboardEvent): void {
    const action = actionOfKeys(event, isMac);
    if (!action || event.defaultPrevented) return;
    event.preventDefault();
    if (!event.repeat) commands.perform(action);
  }
</script>

<svelte:window {onkeydown} />

{#if workspace}
  {@const { exports } = workspace}
  {#if exports.table.isOpen}<ExportDialog exporting={exports.table} />{/if}
  {#if exports.model !== null}
    <ExportModelDialog model={exports.model} onclose={() => (exports.model = null)} />
  {/if}
  <SavingOutcome saving={exports.report} />
{/if}

{#if commands.dialog}
  {@const Shown = DIALOGS[commands.dialog]}
  <Shown {core} onclose={() => (commands.dialog = null)} />
{/if}

{#if arrivals.next}
  {#key arrivals.next}
    <ArrivalDialog {workbench} arrival={arrivals.next} />
  {/key}
{/if}
