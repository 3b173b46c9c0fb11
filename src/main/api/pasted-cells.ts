import { mkdtempSync, rmSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainFileError } from '../../shared/errors.ts';

/** Pasted text, kept as files until Cairn ends so that it can be read again with other options. */
export class PastedCells {
  #folder: string | null = null;

  /** Gives the file's path. */
  async store(text: string): Promise<string> {
    try {
      this.#folder ??= mkdtempSync(join(tmpdir(), 'cairn-pasted-'));
      const path = join(await mkdtemp(join(this.#folder, 'cells-')), 'Pasted cells.tsv');
      await writeFile(path, text);
      return path;
    } catch (error) {
      throw explainFileError(error, 'write', tmpdir());
    }
  }

  discard(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
    this.#folder = null;
  }
}
