import { PROJECT_EXTENSION } from '../../shared/bridge.ts';
import type { Failure, Outcome } from '../../shared/errors.ts';
import type { AppEvent, AppState, Command, RecentProject, Sample } from '../../shared/requests.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { Workspace } from './workspace.ts';

function isProjectFile(file: File): boolean {
  return file.name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

/** The window as a whole: it mirrors the core's state, and opens and closes projects. */
export class Workbench {
  readonly core: Core;
  isConnected = $state(false);
  workspace = $state.raw<Workspace | null>(null);
  recent = $state.raw<RecentProject[]>([]);
  samples = $state.raw<Sample[]>([]);
  /** Stays until it is dismissed or something else is opened. */
  failure = $state.raw<Failure | null>(null);
  /** Covers the time before a job starts, such as a browser's upload. */
  isOpening = $state(false);

  readonly dropPredicts = $derived(
    this.workspace?.project.screen === 'predict' && this.workspace.predictor.hasModels,
  );

  constructor(core: Core) {
    this.core = core;
  }

  async connect(): Promise<void> {
    this.core.bridge.listen((event) => this.#receive(event));
    const outcome = this.#report(await this.core.ask('app.state', {}));
    if (outcome.ok) this.#adopt(outcome.value);
    this.isConnected = true;
  }

  async drop(files: readonly File[]): Promise<void> {
    if (this.workspace && this.dropPredicts && !files.some(isProjectFile)) {
      await this.workspace.predictor.drop(files);
    } else {
      await this.#open(async () => this.#openPaths(await this.core.pathsOf(files)));
    }
  }

  async choose(kind: 'data' | 'project'): Promise<void> {
    const paths = this.#report(await this.core.bridge.chooseFiles(kind));
    if (paths.ok && paths.value.length > 0) await this.openPaths(paths.value);
  }

  openPaths(paths: string[]): Promise<void> {
    return this.#open(() => this.core.ask('files.open', { paths }));
  }

  openSample(name: string): Promise<void> {
    return this.#open(() => this.core.ask('sample.open', { name }));
  }

  async closeProject(): Promise<void> {
    this.failure = null;
    await this.workspace?.project.draft.saved();
    this.#report(await this.core.ask('project.close', {}));
  }

  async forget(path: string): Promise<void> {
    this.#report(await this.core.ask('recent.forget', { path }));
  }

  async cancelJob(): Promise<void> {
    this.#report(await this.core.ask('job.cancel', {}));
  }

  async #openPaths(paths: Outcome<string[]>): Promise<Outcome<{ dataset: number | null }>> {
    return paths.ok ? this.core.ask('files.open', { paths: paths.value }) : paths;
  }

  async #open(request: () => Promise<Outcome<{ dataset: number | null }>>): Promise<void> {
    this.failure = null;
    this.isOpening = true;
    // An edit still on its way would otherwise be saved into the project that opens next.
    await this.workspace?.project.draft.saved();
    const outcome = this.#report(await request());
    this.isOpening = false;
    if (!outcome.ok || outcome.value.dataset === null || !this.workspace) return;
    this.workspace.project.draft.useDataset(outcome.value.dataset);
    this.workspace.project.screen = 'data';
  }

  #report<Value>(outcome: Outcome<Value>): Outcome<Value> {
    this.failure = failureOf(outcome) ?? this.failure;
    return outcome;
  }

  #receive(event: AppEvent): void {
    switch (event.type) {
      case 'state':
        this.#adopt(event.state);
        break;
      case 'run':
        this.workspace?.receiveRun(event.run);
        break;
      case 'job':
        this.core.job = event.job;
        break;
      case 'command':
        void this.#obey(event.command);
        break;
    }
  }

  #adopt({ project, job, recent, samples, threads }: AppState): void {
    this.core.job = job;
    this.core.threads = threads;
    this.recent = recent;
    this.samples = samples;
    if (project && project.path === this.workspace?.project.view.path) {
      this.workspace.project.view = project;
    } else {
      this.workspace = project && new Workspace(this.core, project);
    }
  }

  #obey(command: Command): Promise<void> {
    switch (command.name) {
      case 'openPaths':
        return this.openPaths(command.paths);
      case 'chooseData':
        return this.choose('data');
      case 'chooseProject':
        return this.choose('project');
      case 'closeProject':
        return this.closeProject();
    }
  }
}
