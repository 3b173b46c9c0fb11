import { powerSaveBlocker, type BrowserWindow } from 'electron';
import type { JobProgress } from '../../../shared/progress.ts';

/** Any negative fraction takes the bar away. */
const NO_BAR = -1;

/** Shows a running job on the taskbar, and keeps the machine awake until it ends. */
export class JobIndicator {
  readonly #window: BrowserWindow;
  #blocker: number | null = null;

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  show(job: JobProgress | null): void {
    if (!this.#window.isDestroyed()) this.#window.setProgressBar(job ? job.fraction : NO_BAR);

    if (job) {
      this.#blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (this.#blocker !== null) {
      powerSaveBlocker.stop(this.#blocker);
      this.#blocker = null;
    }
  }
}
