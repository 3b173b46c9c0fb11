import type { Run } from '../../shared/results.ts';

const LEAST_PAUSE_MILLISECONDS = 100;
const PAUSE_PER_TRIAL_MILLISECONDS = 0.25;

interface RunSource {
  snapshot(): Run;
}

/**
 * Paces the news of a run. Each message holds the whole run, so the pause after one grows with its
 * size, and sending takes a bounded share of the time however many trials there are.
 */
export class RunFeed {
  readonly #send: (run: Run) => void;
  #pause = LEAST_PAUSE_MILLISECONDS;
  #timer: NodeJS.Timeout | undefined;

  constructor(send: (run: Run) => void) {
    this.#send = send;
  }

  sendSoon(source: RunSource): void {
    this.#timer ??= setTimeout(() => this.sendNow(source), this.#pause);
  }

  sendNow(source: RunSource): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const run = source.snapshot();
    this.#pause = LEAST_PAUSE_MILLISECONDS + run.trials.length * PAUSE_PER_TRIAL_MILLISECONDS;
    this.#send(run);
  }
}
