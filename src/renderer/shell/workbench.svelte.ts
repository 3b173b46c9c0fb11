import type { FileChoice } from '../../shared/bridge.ts';
import { attempt, type Failure, type Outcome } from '../../shared/errors.ts';
import type { AppEvent, AppState, Command, RecentProject, Sample } from '../../shared/requests.ts';
import type { Study } from '../../shared/studies.ts';
import type { Dataset } from '../../shared/table.ts';
import { appearance } from '../desktop/appearance.svelte.ts';
import { Arrivals, holdsProject } from '../desktop/arrivals.svelte.ts';
import { Commands } from '../desktop/commands.svelte.ts';
import { Importing, type ImportOrder, type Rereading } from '../import/importing.svelte.ts';
import {
  chooseOffer,
  offerDropped,
  offerPaths,
  type Dropped,
  type Offer,
} from '../import/offers.ts';
import { offerCells, type PastedCells } from '../import/pasting.ts';
import { StudyOpening } from '../start/study-opening.svelte.ts';
import { failureOf, type Core } from '../state/core.svelte.ts';
import { Workspace } from './workspace.ts';

/** The window as a whole: it mirrors the core's state, and opens and closes projects. */
export class Workbench {
  readonly core: Core;
  readonly commands = new Commands(this);
  readonly arrivals = new Arrivals(this);
  readonly #connected = Promise.withResolvers<void>();
  #opening: Promise<void> = Promise.resolve();
  isConnected = $state(false);
  workspace = $state.raw<Workspace | null>(null);
  recent = $state.raw<RecentProject[]>([]);
  samples = $state.raw<Sample[]>([]);
  /** Stays until it is dismissed or something else is opened. */
  failure = $state.raw<Failure | null>(null);
  /** Covers the time before a job starts, such as a browser's upload. */
  isOpening = $state(false);
  importing = $state.raw<Importing | null>(null);
  study = $state.raw<StudyOpening | null>(null);

  readonly takesPaste = $derived(
    !this.isOpening && !this.study && (this.workspace?.project.screen ?? 'data') === 'data',
  );

  /** Something is under way that belongs to the open project, or that is about to open one. */
  readonly isBusy = $derived.by(
    () =>
      this.core.job !== null ||
      this.isOpening ||
      this.study !== null ||
      this.workspace?.project.filing.isBusy === true,
  );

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
    this.#connected.resolve();
  }

  async drop(dropped: readonly Dropped[]): Promise<void> {
    const offer = offerDropped(this.core.bridge, dropped);
    if (this.study) {
      this.study.drop(offer);
    } else if (this.workspace && this.dropPredicts && !holdsProject(offer)) {
      await this.workspace.predictor.drop(offer);
    } else {
      await this.arrivals.fromUser(offer);
    }
  }

  async choose(kind: FileChoice): Promise<void> {
    const offer = this.#report(await chooseOffer(this.core.bridge, kind));
    if (offer.ok && offer.value) await this.arrivals.fromUser(offer.value);
  }

  openPaths(paths: string[]): Promise<void> {
    return this.arrivals.fromUser(offerPaths(paths, 'disk'));
  }

  paste(cells: PastedCells): Promise<void> {
    return this.#import({ offer: offerCells(this.core, cells.text), options: cells.options });
  }

  async reread(dataset: Dataset, how: Rereading): Promise<void> {
    const order = { options: dataset.options, replaces: dataset, waits: how === 'settings' };
    if (how === 'settings' || how === 'refresh') return this.#import(order);
    const offer = this.#report(await chooseOffer(this.core.bridge, how));
    if (offer.ok && offer.value) await this.#import({ ...order, offer: offer.value });
  }

  openSample(name: string): Promise<void> {
    return this.#open(() => this.core.ask('sample.open', { name }));
  }

  showStudy(study: Study | null): void {
    this.study?.cancel();
    this.study = study && new StudyOpening(this.core, study);
  }

  async openStudy(trains: boolean): Promise<void> {
    if (!(await this.study?.open())) return;
    this.study = null;
    if (!this.workspace) return;
    if (trains) await this.workspace.training.start();
    else this.workspace.project.screen = 'prepare';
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

  /** Ends all that makes it busy. */
  async stopWork(): Promise<void> {
    this.importing?.cancel();
    this.showStudy(null);
    this.workspace?.project.filing.close();
    await this.cancelJob();
    await this.#opening;
  }

  /** Opens a project, or imports tables into the open one or a new one. */
  take(offer: Offer): Promise<void> {
    if (!holdsProject(offer)) return this.#import({ offer, options: {} });
    this.#opening = this.#open(async () => {
      const paths = await attempt(() => offer.paths());
      return paths.ok ? this.core.ask('files.open', { paths: paths.value }) : paths;
    });
    return this.#opening;
  }

  /** It takes the place of an import that is still waiting for the user. */
  async #import(order: ImportOrder): Promise<void> {
    if (this.importing && this.importing.stage !== 'waiting') {
      const message = 'Cairn is still importing. Wait for it to finish, or cancel it first.';
      this.failure = { kind: 'input', message };
      return;
    }
    this.importing?.cancel();
    this.isOpening = true;
    await this.#opening;
    this.#opening = this.#open(async () => {
      this.importing = new Importing(this.core, order);
      const outcome = await this.importing.run();
      this.importing = null;
      return outcome;
    });
    await this.#opening;
  }

  async #open(request: () => Promise<Outcome<{ dataset: number | null }>>): Promise<void> {
    this.failure = null;
    this.isOpening = true;
    // An edit still on its way would otherwise be saved into the project that opens next.
    await this.workspace?.project.draft.saved();
    const outcome = this.#report(await request());
    this.isOpening = false;
    if (!outcome.ok || outcome.value.dataset === null) return;
    this.workspace?.receiveDataset(outcome.value.dataset);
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
      case 'copy':
        this.core.copied = event.fraction;
        break;
      case 'command':
        void this.#obey(event.command);
        break;
    }
  }

  #adopt({ project, job, recent, samples, threads, theme }: AppState): void {
    appearance.choose(theme);
    this.core.job = job;
    this.core.threads = threads;
    this.recent = recent;
    this.samples = samples;
    if (project && project.key === this.workspace?.project.view.key) {
      this.workspace.project.view = project;
    } else {
      // The dataset that it would replace is in the project that has just been left.
      if (this.importing?.replaces) this.importing.cancel();
      this.workspace = project && new Workspace(this.core, project);
    }
    this.arrivals.dropOpened();
  }

  /** What becomes of a command depends on the state, which may not have come yet. */
  async #obey(command: Command): Promise<void> {
    await this.#connected.promise;
    if (command.name === 'openPaths') this.arrivals.fromSystem(command.paths);
    else this.commands.perform(command.name);
  }
}
