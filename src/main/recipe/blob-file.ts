import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Cancelled, explainFileError } from '../../shared/errors.ts';

/** Gives back a blob that was put away. */
export type BlobHandle = () => Uint8Array;

/** Beyond this, blobs go to disk. */
const MOST_HELD_BYTES = 4 * 2 ** 20;

/** Blobs that are needed only while Cairn runs: in memory at first, and then in a scratch file. */
export class BlobFile {
  bytes = 0;
  #file: { folder: string; descriptor: number } | null = null;
  #written = 0;
  #isDiscarded = false;

  put(blob: Uint8Array): BlobHandle {
    if (this.#isDiscarded) throw new Cancelled();
    this.bytes += blob.length;
    return this.bytes <= MOST_HELD_BYTES
      ? () => blob
      : this.#reader(this.#write(blob), blob.length);
  }

  discard(): void {
    this.#isDiscarded = true;
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    rmSync(this.#file.folder, { recursive: true, force: true });
    this.#file = null;
  }

  #write(blob: Uint8Array): number {
    try {
      if (!this.#file) {
        const folder = mkdtempSync(join(tmpdir(), 'cairn-steps-'));
        this.#file = { folder, descriptor: openSync(join(folder, 'blobs'), 'a+') };
        // Where an open file can be removed, even a killed process leaves nothing behind.
        if (process.platform !== 'win32') rmSync(folder, { recursive: true });
      }
      writeFileSync(this.#file.descriptor, blob);
    } catch (error) {
      throw explainFileError(error, 'write', tmpdir());
    }
    return (this.#written += blob.length) - blob.length;
  }

  /** A method of its own, so that the handle does not hold on to the blob. */
  #reader(start: number, length: number): BlobHandle {
    return () => {
      if (!this.#file) throw new Cancelled();
      const blob = new Uint8Array(length);
      for (let done = 0; done < length;) {
        done += readSync(this.#file.descriptor, blob, done, length - done, start + done);
      }
      return blob;
    };
  }
}
