import type { Failure } from '../../shared/errors.ts';
import type { AppEvent } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import type { Core } from '../api/core.ts';
import { describeThisHost } from './host-facts.ts';

/** Keeps the log of a window: its start, its projects, its jobs and its faults. */
export class ActivityLog {
  readonly #core: Core;
  #project: string | undefined;
  #jobBeganAt: number | null = null;

  constructor(core: Core) {
    this.#core = core;
    const { versions, system } = describeThisHost(core);
    const host = versions.electron ? `Electron ${versions.electron}` : `Node ${versions.node}`;
    core.log.note(`Cairn ${versions.cairn} started on ${host}, ${system.platform} ${system.arch}`);
    const { problem } = core.settings.read();
    if (problem) core.log.note(problem);
    core.listen((event) => this.#follow(event));
  }

  get hasJob(): boolean {
    return this.#jobBeganAt !== null;
  }

  /** A refusal's message may quote cells, so it is never logged. */
  noteFailure(request: string, failure: Failure, ranJob: boolean): void {
    const { log } = this.#core;
    if (failure.kind === 'internal') log.fault(request, failure);
    else if (ranJob)
      log.note(`${request} was ${failure.kind === 'input' ? 'refused' : 'cancelled'}`);
  }

  #follow(event: AppEvent): void {
    const { log, scheduler } = this.#core;
    if (event.type === 'state' && event.state.project?.path !== this.#project) {
      this.#project = event.state.project?.path;
      log.note(this.#project ? `Opened ${this.#project}` : 'Closed the project');
    }
    if (event.type !== 'job') return;

    if (event.job && this.#jobBeganAt === null) {
      this.#jobBeganAt = performance.now();
      log.note(`Job began: ${event.job.title}, on ${counted(scheduler.threads, 'thread')}`);
    } else if (!event.job && this.#jobBeganAt !== null) {
      log.note(`Job ended after ${((performance.now() - this.#jobBeganAt) / 1000).toFixed(1)} s`);
      this.#jobBeganAt = null;
    }
  }
}
