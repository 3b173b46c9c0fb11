import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { explainFileError, InputError } from '../../shared/errors.ts';

/** The latest predictions, which wait in a scratch file until they are saved or replaced. */
export class PendingPredictions {
  #pending: { file: string; sources: string[] } | null = null;

  /** The files that were predicted. */
  get sources(): string[] {
    return this.#pending?.sources ?? [];
  }

  /** Has new predictions written. If that fails there are none, not even the earlier ones. */
  async replace<Result>(
    sources: string[],
    write: (file: string) => Promise<Result>,
  ): Promise<Result> {
    this.discard();
    const file = join(mkdtempSync(join(tmpdir(), 'cairn-predictions-')), 'predictions.csv');
    try {
      const result = await write(file);
      this.#pending = { file, sources };
      return result;
    } catch (error) {
      removeScratch(file);
      throw error;
    }
  }

  async saveAs(path: string): Promise<void> {
    if (!this.#pending) throw new InputError('There are no predictions to save. Make some first.');
    try {
      await copyWhole(this.#pending.file, path);
    } catch (error) {
      // The reader of a pipe, such as `head`, has had all that it wants.
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
      throw explainFileError(error, 'write', path);
    }
  }

  discard(): void {
    if (this.#pending) removeScratch(this.#pending.file);
    this.#pending = null;
  }
}

function removeScratch(file: string): void {
  rmSync(dirname(file), { recursive: true, force: true, maxRetries: 3 });
}

/** A reader finds the old file or all of the new one, never a part. */
async function copyWhole(source: string, path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  // A pipe or a device has to be written to, not replaced.
  if (existing && !existing.isFile()) {
    return pipeline(createReadStream(source), createWriteStream(path));
  }

  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.cairn-${randomUUID()}.part`);
  try {
    const options = { flags: 'wx', flush: true, mode: existing?.mode };
    await pipeline(createReadStream(source), createWriteStream(temporary, options));
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
