import { actionNames, type ActionName } from '../../shared/desktop/actions.ts';
import { openDialogs } from '../components/open-dialogs.ts';
import { saveReport } from '../report/save-report.ts';
import type { Workbench } from '../shell/workbench.svelte.ts';
import type { Workspace } from '../shell/workspace.ts';
import type { ScreenName } from '../state/project.svelte.ts';

export type DesktopDialog = 'settings' | 'checkup' | 'log' | 'about';

/** What each action would do now. One that cannot be done has nothing. */
type Deeds = Partial<Record<ActionName, (() => unknown) | false | undefined>>;

/** Carries out the actions of the menus and the shortcuts. */
export class Commands {
  readonly #workbench: Workbench;
  dialog = $state<DesktopDialog | null>(null);

  readonly #deeds: Deeds = $derived.by(() => {
    const workbench = this.#workbench;
    const { core, workspace } = workbench;
    const training = workspace?.training;
    const always: Deeds = {
      showSettings: () => (this.dialog = 'settings'),
      showCheckup: () => (this.dialog = 'checkup'),
      showLog: () => (this.dialog = 'log'),
      showAbout: () => (this.dialog = 'about'),
    };
    if (openDialogs.size > 0 || !workbench.isConnected) return always;

    const canImport = !workbench.isBusy && !workspace?.project.view.isReadOnly;
    return {
      ...always,
      chooseProject: () => workbench.choose('project'),
      chooseData: canImport && (() => workbench.choose('data')),
      chooseFolder: canImport && (() => workbench.choose('folder')),
      cancelJob: core.job !== null && (() => workbench.cancelJob()),
      keepBest: training?.canStop && training.liveBudget !== null && (() => training.stop()),
      ...(workspace && deedsIn(workspace)),
      ...(workspace && !workbench.isBusy && idleDeedsIn(workspace, workbench)),
    };
  });

  readonly enabled: ActionName[] = $derived(actionNames.filter((name) => this.#deeds[name]));

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  /** A native menu learns of a change a moment late, so this may be asked for what cannot be done. */
  perform(name: ActionName): void {
    const deed = this.#deeds[name];
    if (deed) deed();
  }
}

function deedsIn({ project }: Workspace): Deeds {
  const show = (screen: ScreenName) => () => (project.screen = screen);
  return {
    showData: show('data'),
    showPrepare: show('prepare'),
    showTrain: show('train'),
    showCompare: show('compare'),
    showPredict: show('predict'),
    share: () => project.filing.share(),
  };
}

/** Those that start a job or replace the project. */
function idleDeedsIn(workspace: Workspace, workbench: Workbench): Deeds {
  const { project, training, comparison, exports } = workspace;
  const { run, onlyRun } = comparison;
  const { lastRun } = training;
  const model = workspace.modelInHand();
  const isResumable = lastRun && lastRun.status !== 'finished' && !project.view.isReadOnly;
  return {
    saveAs: () => project.filing.saveAs(),
    exportModel: model !== undefined && (() => (exports.model = model)),
    exportTable: project.draft.dataset?.hasRows && (() => exports.table.open()),
    saveReport: run && (() => saveReport(exports.report, project, run, onlyRun !== undefined)),
    closeProject: () => workbench.closeProject(),
    train: training.obstacle === null && (() => training.start()),
    resume: isResumable && !training.isRunning && (() => training.resume(lastRun)),
  };
}
