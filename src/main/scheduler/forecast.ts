import type { TaskTraits } from './job.ts';

interface Tally {
  /** The estimated seconds of the tasks that have not started. */
  waiting: number;
  /** Of what has been done: the seconds that were estimated, and those that it took. */
  estimated: number;
  taken: number;
}

export interface RunningTask {
  traits: TaskTraits;
  fraction: number;
  /** Of all the lanes that have worked on it. */
  seconds: number;
}

/** A family's estimates are trusted as if this many seconds had already borne them out. */
const PRIOR_SECONDS = 0.05;

/** Turns rough estimates into the time left, by how long each family's work has really taken. */
export class Forecast {
  readonly #tallies = new Map<string, Tally>();
  #expected = 0;

  expect(work: number): void {
    this.#expected = work / 1e9;
  }

  add({ family, work }: TaskTraits): void {
    this.#tallyOf(family).waiting += work / 1e9;
  }

  /** The task has started, or never will. */
  remove({ family, work }: TaskTraits): void {
    this.#tallyOf(family).waiting -= work / 1e9;
  }

  finish({ family, work }: TaskTraits, seconds: number): void {
    const tally = this.#tallyOf(family);
    tally.estimated += work / 1e9;
    tally.taken += seconds;
  }

  /** Seconds of one thread: those spent so far, and those still needed. */
  outlook(running: readonly RunningTask[]): { spent: number; left: number } {
    const tallies = new Map([...this.#tallies].map(([family, tally]) => [family, { ...tally }]));
    for (const { traits, fraction, seconds } of running) {
      const tally = tallies.get(traits.family)!;
      tally.estimated += (traits.work / 1e9) * fraction;
      tally.waiting += (traits.work / 1e9) * (1 - fraction);
      if (fraction > 0) tally.taken += seconds;
    }
    const sum = (of: (tally: Tally) => number): number =>
      [...tallies.values()].reduce((total, tally) => total + of(tally), 0);
    const spent = sum(({ taken }) => taken);
    const usualPace = (spent + PRIOR_SECONDS) / (sum(({ estimated }) => estimated) + PRIOR_SECONDS);
    const left = sum(
      ({ waiting, estimated, taken }) =>
        (Math.max(0, waiting) * (taken + PRIOR_SECONDS * usualPace)) / (estimated + PRIOR_SECONDS),
    );
    return { spent, left: left + this.#expected * usualPace };
  }

  #tallyOf(family: string): Tally {
    return this.#tallies.get(family) ?? this.#tallies.set(family, emptyTally()).get(family)!;
  }
}

function emptyTally(): Tally {
  return { waiting: 0, estimated: 0, taken: 0 };
}
