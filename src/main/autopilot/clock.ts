import type { Job } from '../scheduler/job.ts';

/** Until it has been measured, work is taken to need this many times its estimate. */
const FIRST_PACE = 1.5;
/** The other learners' estimates are more cautious than that of `gbt`. */
const PACES_BESIDE_GBT: Partial<Record<string, number>> = { forest: 0.6, mlp: 0.35 };
/** What is left over when a measurement is replaced by a newer one. */
const MEMORY = 0.4;

/** Keeps Autopilot's time, and learns how long each learner's work takes on this machine. */
export class Clock {
  readonly budget: number;
  /** Seconds that are set aside for the end. */
  reserve = 0;
  readonly #job: Job;
  readonly #finishing: AbortSignal;
  readonly #paces = new Map<string, number>();

  /** The signal makes the time run out at once. */
  constructor(job: Job, budget: number, finishing: AbortSignal) {
    this.budget = budget;
    this.#job = job;
    this.#finishing = finishing;
  }

  get now(): number {
    return this.#job.seconds;
  }

  get left(): number {
    return this.#finishing.aborted ? 0 : Math.max(0, this.budget - this.reserve - this.now);
  }

  /** Thread-seconds for so many estimated nanoseconds. */
  cost(learner: string, work: number): number {
    const guess = (this.#paces.get('gbt') ?? FIRST_PACE) * (PACES_BESIDE_GBT[learner] ?? 1);
    return (work / 1e9) * (this.#paces.get(learner) ?? guess);
  }

  observe(learner: string, work: number, threadSeconds: number): void {
    const pace = threadSeconds / (work / 1e9);
    const earlier = this.#paces.get(learner) ?? pace;
    this.#paces.set(learner, earlier ** MEMORY * pace ** (1 - MEMORY));
  }

  /** Gives work a signal that fires after so many seconds, or when the user has had enough. */
  async within<Result>(
    seconds: number,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const timeout = new AbortController();
    const end = (): void => timeout.abort();
    const timer = setTimeout(end, Math.min(2 ** 31 - 1, seconds * 1000));
    this.#finishing.addEventListener('abort', end);
    if (this.#finishing.aborted) end();
    try {
      return await work(timeout.signal);
    } finally {
      clearTimeout(timer);
      this.#finishing.removeEventListener('abort', end);
    }
  }
}
