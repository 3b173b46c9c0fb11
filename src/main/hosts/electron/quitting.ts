import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import { describeStopping } from '../../../shared/desktop/stopping.ts';
import type { JobProgress } from '../../../shared/progress.ts';

const BUTTONS = ['Keep Working', 'Stop and Quit'];
const KEEP_WORKING = 0;

/** Asks before the window closes on a job, but not when the terminal or the system ends the app. */
export class QuitGuard {
  job: JobProgress | null = null;
  readonly #window: BrowserWindow;
  #stage: 'guarding' | 'asking' | 'quitting' = 'guarding';

  /** Made after `ready`, or Chromium's own signal handlers would replace these. */
  constructor(window: BrowserWindow) {
    this.#window = window;
    // Quitting closes the window first, and stops if that is prevented.
    window.on('close', (event) => {
      if (!this.job || this.#stage === 'quitting') return;
      event.preventDefault();
      if (this.#stage === 'guarding') void this.#ask(this.job);
    });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => this.quit());
    powerMonitor.on('shutdown', () => this.quit());
  }

  quit(): void {
    this.#stage = 'quitting';
    app.quit();
  }

  quitWith(parent: number): void {
    const watch = setInterval(() => {
      try {
        process.kill(parent, 0);
      } catch {
        clearInterval(watch);
        this.quit();
      }
    }, 1000);
    watch.unref();
  }

  async #ask(job: JobProgress): Promise<void> {
    this.#stage = 'asking';
    const { response } = await dialog.showMessageBox(this.#window, {
      type: 'question',
      title: 'Cairn',
      message: 'Quit while Cairn is working?',
      detail: describeStopping(job),
      buttons: BUTTONS,
      defaultId: KEEP_WORKING,
      cancelId: KEEP_WORKING,
      noLink: true,
    });
    if (response !== KEEP_WORKING) this.quit();
    else if (this.#stage === 'asking') this.#stage = 'guarding';
  }
}
