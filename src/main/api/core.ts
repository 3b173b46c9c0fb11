import { Cancelled, InputError } from '../../shared/errors.ts';
import type { AppEvent, AppState } from '../../shared/requests.ts';
import { samples } from '../../shared/samples.ts';
import { Log } from '../desktop/log.ts';
import { SettingsFile } from '../desktop/settings-file.ts';
import type { Installation } from '../installation.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RecentProjects } from '../recent-projects.ts';
import type { Job } from '../scheduler/job.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { PastedCells } from './pasted-cells.ts';
import { Preparations } from './preparations.ts';
import { PendingPredictions } from './pending-predictions.ts';

export interface CoreOptions {
  installation: Installation;
  /** Without it, as the settings say. */
  threads?: number;
  /** Takes the place of CAIRN_HOME. */
  home?: string;
  /** Without it, opening a project is not remembered. */
  recent?: RecentProjects;
  /** It serves one command, so nothing is kept in case of a later edit. */
  isOneOff?: boolean;
}

/** The one request that has the core. */
interface Activity {
  ended: Promise<void>;
  givesWay: boolean;
  isCancelled: boolean;
}

/** What the handlers share: the open project, the scheduler and those who listen. */
export class Core {
  readonly installation: Installation;
  readonly home: string | undefined;
  readonly recent: RecentProjects | undefined;
  readonly settings: SettingsFile;
  /** Those that it was started with, whatever the settings say. */
  readonly fixedThreads: number | null;
  readonly log: Log;
  readonly scheduler: Scheduler;
  readonly predictions = new PendingPredictions();
  readonly pasted = new PastedCells();
  readonly preparations: Preparations;
  readonly #listeners = new Set<(event: AppEvent) => void>();
  /** Tells the running Autopilot, if there is one, to finish with what it has. */
  finishing: AbortController | null = null;
  #project: ProjectFile | null = null;
  #activity: Activity | null = null;

  constructor({ installation, threads, home, recent, isOneOff }: CoreOptions) {
    this.preparations = new Preparations(!isOneOff);
    this.installation = installation;
    this.home = home;
    this.recent = recent;
    this.settings = new SettingsFile(home);
    this.fixedThreads = threads ?? null;
    this.log = new Log(home);
    this.scheduler = new Scheduler({
      installation,
      threads,
      preferred: () => this.settings.limits(),
      onProgress: (job) => this.emit({ type: 'job', job }),
    });
  }

  get project(): ProjectFile | null {
    return this.#project;
  }

  requireProject(): ProjectFile {
    if (!this.#project) throw new InputError('No project is open. Open one, or drop a table.');
    return this.#project;
  }

  /** Closes the open project, and takes the given one in its place. */
  switchTo(project: ProjectFile | null): void {
    this.#project?.close();
    this.predictions.discard();
    this.preparations.clear();
    this.#project = project;
    if (project) this.recent?.add(project.path);
    this.emitState();
  }

  get isBusy(): boolean {
    return this.#activity !== null;
  }

  /**
   * Runs a request that starts a job or replaces the project; there is one at a time. The work
   * must start its job before it first waits, or a cancel in between would find nothing to stop.
   */
  async exclusively<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const earlier = this.#activity;
    if (earlier && !earlier.givesWay) {
      throw new InputError('Cairn is still working. Wait for it to finish, or cancel it first.');
    }
    const ended = Promise.withResolvers<void>();
    const activity: Activity = { ended: ended.promise, givesWay: false, isCancelled: false };
    this.#activity = activity;
    try {
      if (earlier) {
        await this.scheduler.cancel();
        await earlier.ended;
        if (activity.isCancelled) throw new Cancelled();
      }
      return await work();
    } finally {
      if (this.#activity === activity) this.#activity = null;
      ended.resolve();
    }
  }

  /**
   * Runs a job that only fills a view, while the core is not busy. The user did not ask for it, so
   * it is cancelled by whatever they do ask for, and by the signal.
   */
  viewJob<Result>(
    title: string,
    work: (job: Job) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    return this.exclusively(async () => {
      this.#activity!.givesWay = true;
      const cancel = (): void => void this.scheduler.cancel();
      signal?.addEventListener('abort', cancel);
      try {
        return await this.scheduler.runJob('prepare', title, work);
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    });
  }

  /** Resolves when the job has stopped and its request has saved or undone its work. */
  async cancel(): Promise<void> {
    const activity = this.#activity;
    if (activity) activity.isCancelled = true;
    await this.scheduler.cancel();
    await activity?.ended;
  }

  state(): AppState {
    return {
      project: this.#project?.view() ?? null,
      job: this.scheduler.progress,
      recent: this.recent?.list() ?? [],
      samples: samples.map(({ name, title, description, credit }) => {
        return { name, title, description, credit };
      }),
      threads: this.scheduler.threads,
      theme: this.settings.read().settings.theme,
    };
  }

  listen(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(event: AppEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }

  emitState(): void {
    this.emit({ type: 'state', state: this.state() });
  }

  async close(): Promise<void> {
    try {
      await this.cancel();
      await this.scheduler.close();
    } finally {
      this.#project?.close();
      this.#project = null;
      this.predictions.discard();
      this.preparations.clear();
      this.pasted.discard();
    }
  }
}
