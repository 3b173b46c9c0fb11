import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { toFailure, type Outcome } from '../../shared/errors.ts';
import {
  ARENA_LOCK,
  createPoolMemory,
  HEADER_END,
  HEADER_START,
  headerOf,
  LANE_BROKEN,
  laneWord,
  type PoolData,
} from '../../shared/pool-memory.ts';
import type { Message } from '../../workers/entry.ts';
import type { Installation } from '../installation.ts';

/** A task's outcome, or the death of its thread, which piscina replaces. */
export type LaneOutcome = Outcome<unknown> & { hasDied?: boolean };

/** Worker threads and the one WebAssembly memory that they share. */
export class Pool {
  readonly threads: number;
  readonly header: Int32Array;
  /** A thread died, perhaps holding a lock, so the memory must not serve another job. */
  isDamaged = false;
  #destroyed: Promise<void> | null = null;
  readonly #memory = createPoolMemory();
  readonly #piscina: Piscina<Message, Outcome<unknown>>;

  constructor(installation: Installation, threads: number) {
    const kernels = new WebAssembly.Module(readFileSync(installation.kernelsFile));
    this.threads = threads;
    this.header = headerOf(this.#memory);
    this.#piscina = new Piscina({
      filename: pathToFileURL(installation.workerFile).href,
      workerData: { kernels, memory: this.#memory } satisfies PoolData,
      minThreads: threads,
      maxThreads: threads,
      idleTimeout: Infinity,
      recordTiming: false,
    });
    this.#piscina.on('error', () => (this.isDamaged = true));
    // A thread that dies as it starts is not replaced, and with none left tasks would wait for ever.
    this.#piscina.on('workerDestroy', () =>
      setImmediate(() => this.#piscina.threads.length === 0 && void this.destroy()),
    );
  }

  /** Never rejects. Tasks give their errors back as data, so a rejection means a dead thread. */
  async run(message: Message): Promise<LaneOutcome> {
    try {
      if (this.#destroyed) throw new Error('The threads have ended.');
      return await this.#piscina.run(message);
    } catch (error) {
      this.isDamaged = true;
      const message = `A worker thread died: ${toFailure(error).message}`;
      return { ok: false, failure: { kind: 'internal', message }, hasDied: true };
    }
  }

  /** Frees the arena's lock, if the lane's dead thread had it. Its blocks stay until the job ends. */
  unlockAfter(lane: number): void {
    Atomics.compareExchange(this.header, ARENA_LOCK, lane + 1, 0);
  }

  /** Clears the loop that a failed task may have left posted. No thread may be helping it. */
  clearBoard(lane: number): void {
    this.header.fill(0, laneWord(lane, LANE_BROKEN), laneWord(lane + 1, 0));
  }

  /** Frees the whole arena and clears every flag. No task may be running. */
  reset(): void {
    this.header.fill(0, HEADER_START, HEADER_END);
  }

  /** Ends the threads wherever they are. */
  destroy(): Promise<void> {
    this.isDamaged = true;
    return (this.#destroyed ??= this.#piscina.destroy());
  }
}
