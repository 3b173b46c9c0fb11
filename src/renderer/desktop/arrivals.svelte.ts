import { PROJECT_EXTENSION } from '../../shared/bridge.ts';
import { offerPaths, type Offer } from '../import/offers.ts';
import type { Workbench } from '../shell/workbench.svelte.ts';

export interface Arrival {
  offer: Offer;
  /** Of a project, where it is known. */
  path?: string;
}

function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

export function holdsProject({ names }: Offer): boolean {
  return names.some(isProjectName);
}

/** Takes in files, and holds back for the user's word any that would disturb the work in hand. */
export class Arrivals {
  readonly #workbench: Workbench;
  #held = $state.raw<Arrival[]>([]);
  #isAccepting = $state(false);

  /** The one to ask about. */
  readonly next: Arrival | undefined = $derived(this.#isAccepting ? undefined : this.#held.at(0));

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  /** A drop or a choice in the window. Tables given there are meant for the open project. */
  async fromUser(offer: Offer): Promise<void> {
    if (holdsProject(offer) && this.#workbench.isBusy) this.#hold({ offer });
    else await this.#workbench.take(offer);
  }

  /** A double click or a command line, whose user may not know what is open. */
  fromSystem(paths: string[]): void {
    const tables = paths.filter((path) => !isProjectName(path));
    const arrivals: Arrival[] = [
      ...paths.filter(isProjectName).map((path) => ({ offer: offerPaths([path], 'disk'), path })),
      ...(tables.length > 0 ? [{ offer: offerPaths(tables, 'disk') }] : []),
    ];
    for (const arrival of arrivals) {
      if (this.#isOpen(arrival)) continue;
      const { isBusy, workspace } = this.#workbench;
      const mayMix = workspace !== null && !holdsProject(arrival.offer);
      if (isBusy || mayMix || this.#isAccepting || this.#held.length > 0) this.#hold(arrival);
      else void this.#workbench.take(arrival.offer);
    }
  }

  /** A table goes into the open project, unless it is to have one of its own. */
  async accept({ startsProject = false } = {}): Promise<void> {
    const { next } = this;
    if (!next) return;
    this.dismiss();
    this.#isAccepting = true;
    try {
      await this.#workbench.stopWork();
      if (startsProject) await this.#workbench.closeProject();
      if (!startsProject || !this.#workbench.workspace) await this.#workbench.take(next.offer);
    } finally {
      this.#isAccepting = false;
    }
  }

  dismiss(): void {
    this.#held = this.#held.slice(1);
  }

  /** There is nothing to ask about a project that has opened in the meantime. */
  dropOpened(): void {
    this.#held = this.#held.filter((arrival) => !this.#isOpen(arrival));
  }

  #hold(arrival: Arrival): void {
    const isHeld =
      arrival.path !== undefined && this.#held.some(({ path }) => path === arrival.path);
    if (!isHeld) this.#held = [...this.#held, arrival];
  }

  #isOpen({ path }: Arrival): boolean {
    return path !== undefined && path === this.#workbench.workspace?.project.view.path;
  }
}
