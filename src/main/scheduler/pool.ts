import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { toFailure, type Outcome } from '../../shared/errors.ts';
import {
  createPoolMemory,
  HEADER_END,
  HEADER_START,
  headerOf,
  type PoolData,
} from '../../shared/pool-memory.ts';
import type { Message } from '../../workers/entry.ts';
import type { Installation } from '../installation.ts';

/** Worker threads and the one WebAssembly memory that they share. */
export class Pool {
  readonly threads: number;
  readonly header: Int32Array;
  /** A thread died, perhaps holding a lock, so the memory must not serve another job. */
  isDamaged = false;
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
  }

  /** Never rejects. Tasks give their errors back as data, so a rejection means a dead thread. */
  async run(message: Message): Promise<Outcome<unknown>> {
    try {
      return await this.#piscina.run(message);
    } catch (error) {
      this.isDamaged = true;
      return { ok: false, failure: toFailure(error) };
    }
  }

  /** Frees the whole arena and clears every flag. No task may be running. */
  reset(): void {
    this.header.fill(0, HEADER_START, HEADER_END);
  }

  /** Ends the threads wherever they are. */
  destroy(): Promise<void> {
    this.isDamaged = true;
    return this.#piscina.destroy();
  }
}
