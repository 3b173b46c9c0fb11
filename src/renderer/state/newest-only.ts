/** Runs one piece of work at a time. Of those that are waiting, only the newest survives. */
export class NewestOnly {
  #waiting: (() => Promise<void>) | null = null;
  #running: Promise<void> | null = null;

  get hasWaiting(): boolean {
    return this.#waiting !== null;
  }

  /** Resolves when nothing is left to do. */
  run(work: () => Promise<void>): Promise<void> {
    this.#waiting = work;
    this.#running ??= this.#drain();
    return this.#running;
  }

  async idle(): Promise<void> {
    await this.#running;
  }

  async #drain(): Promise<void> {
    try {
      while (this.#waiting) {
        const work = this.#waiting;
        this.#waiting = null;
        await work();
      }
    } finally {
      this.#running = null;
    }
  }
}
