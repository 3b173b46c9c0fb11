import { setImmediate } from 'node:timers/promises';
import { Cancelled } from '../../shared/errors.ts';
import type { LockedFile } from './locked-file.ts';
import { StagedFile } from './staged-file.ts';

const SLICE_MILLISECONDS = 8;
/** With little left unflushed, the system never makes a write wait for a slow disk. */
const FLUSH_BYTES = 32 * 2 ** 20;

/** What Save As and Share are told by whoever asks for them. */
export interface Copying {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** Throws if the file may not go there, and otherwise says whether it replaces one. */
  checkPlace: () => boolean;
}

/** Has a copy written in slices, between which the main thread is free. */
export class Pace {
  readonly #file: StagedFile;
  readonly #copying: Copying;
  readonly #expected: number;
  #written = 0;
  #flushed = 0;
  #sliceEnd = performance.now() + SLICE_MILLISECONDS;

  constructor(file: StagedFile, expectedBytes: number, copying: Copying) {
    this.#file = file;
    this.#copying = copying;
    this.#expected = Math.max(1, expectedBytes);
  }

  /** Whether it is time for a rest, after so many more bytes. */
  add(bytes: number): boolean {
    this.#written += bytes;
    return performance.now() > this.#sliceEnd;
  }

  async rest(): Promise<void> {
    this.#copying.onProgress?.(Math.min(1, this.#written / this.#expected));
    if (this.#written - this.#flushed < FLUSH_BYTES) await setImmediate();
    else await this.#flush();
    this.#stopIfCancelled();
    this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  /** The place is checked again, since a copy can take minutes. */
  async finish(): Promise<void> {
    await this.#flush();
    this.#stopIfCancelled();
    this.#file.publish(this.#copying.checkPlace());
  }

  async #flush(): Promise<void> {
    this.#flushed = this.#written;
    await this.#file.flush();
  }

  #stopIfCancelled(): void {
    if (this.#copying.signal?.aborted) throw new Cancelled();
  }
}

/** Nothing may write to the file meanwhile, nor close it. */
export async function copyBytes(file: LockedFile, path: string, copying: Copying): Promise<void> {
  const { mode, size } = file.status;
  const staged = new StagedFile(path, mode | 0o600);
  try {
    const pace = new Pace(staged, size, copying);
    for (const piece of file.pieces()) {
      staged.append(piece);
      if (pace.add(piece.length)) await pace.rest();
    }
    await pace.finish();
  } finally {
    staged.discard();
  }
}
