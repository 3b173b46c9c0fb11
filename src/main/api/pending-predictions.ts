import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { writeWhole } from '../export/whole-file.ts';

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
    const { file } = this.#pending;
    await writeWhole(path, async (append) => {
      for await (const bytes of createReadStream(file)) await append(bytes as Buffer);
    });
  }

  discard(): void {
    if (this.#pending) removeScratch(this.#pending.file);
    this.#pending = null;
  }
}

function removeScratch(file: string): void {
  rmSync(dirname(file), { recursive: true, force: true, maxRetries: 3 });
}
