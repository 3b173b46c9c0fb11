import { constants, createReadStream, createWriteStream, mkdtempSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, rm, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse, win32 } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { explainFileError, InputError } from '../../../shared/errors.ts';
import type { Download } from '../../../shared/http-protocol.ts';
import { hasProjectHeader } from '../../project/header.ts';
import { freeProjectPath } from '../../user-folders.ts';
import { newSecret } from './gate.ts';

export const DOWNLOAD_PREFIX = '/download/';

/** Files on their way from or to the browser, kept in a temporary folder until the server ends. */
export class Transfers {
  readonly #folder = mkdtempSync(join(tmpdir(), 'cairn-'));
  readonly #downloads = new Map<string, string>();
  readonly #uploadFolders = new Set<string>();
  readonly #home: string | undefined;

  constructor(home: string | undefined) {
    this.#home = home;
  }

  async newFolder(name: string): Promise<string> {
    const path = await this.#newPath(name);
    await mkdir(path).catch((error: unknown) => {
      throw explainFileError(error, 'write', name);
    });
    this.#uploadFolders.add(path);
    return path;
  }

  /** Stores an upload, alone or in a folder from `newFolder`, and gives its path. */
  async receive(name: string, folder: string | null, contents: Readable): Promise<string> {
    if (folder !== null && !this.#uploadFolders.has(folder)) {
      throw new InputError('That is not a folder for uploads.');
    }
    const path = folder === null ? await this.#newPath(name) : join(folder, fileNameOf(name));
    try {
      // A failed write must leave the connection open, or the reason could not be sent back.
      const chunks = contents.iterator({ destroyOnReturn: false });
      // Two names may be one file here, and the second must not quietly replace the first.
      await pipeline(chunks, createWriteStream(path, { flags: 'wx' }));
      return folder === null && hasProjectHeader(path) ? await this.#keepProject(path) : path;
    } catch (error) {
      // A folder with a file missing is of no use either.
      await discard(path);
      if (folder !== null) this.#uploadFolders.delete(folder);
      if ((error as NodeJS.ErrnoException).code === 'EEXIST' && folder !== null) {
        throw new InputError(`${basename(folder)} has two files named ${basename(path)}.`);
      }
      throw explainFileError(error, 'write', basename(path));
    }
  }

  /**
   * Has a file written, and gives the address that downloads it. A browser streams a download to
   * disk only from a plain link, which cannot carry the token; so the address is a one-time secret.
   */
  async offer<Value>(
    name: string,
    write: (path: string) => Promise<Value>,
  ): Promise<Download<Value>> {
    const path = await this.#newPath(name);
    const answer = await write(path).catch(async (error: unknown) => {
      await discard(path);
      throw error;
    });
    const address = DOWNLOAD_PREFIX + newSecret();
    this.#downloads.set(address, path);
    return { address, answer };
  }

  /** Gives false, having sent nothing, if no file is on offer at the address. */
  async send(address: string, response: ServerResponse): Promise<boolean> {
    const path = this.#downloads.get(address);
    if (!path) return false;
    this.#downloads.delete(address);

    try {
      response.writeHead(200, {
        'Content-Type': 'application/octet-stream',
        'Content-Length': (await stat(path)).size,
        'Content-Disposition': `attachment; filename*=UTF-8''${percentEncode(basename(path))}`,
      });
      await pipeline(createReadStream(path), response);
    } finally {
      await discard(path);
    }
    return true;
  }

  async close(): Promise<void> {
    await rm(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Each file has a folder to itself, so that it keeps its name whatever else is there. */
  async #newPath(name: string): Promise<string> {
    const fileName = fileNameOf(name);
    return join(await mkdtemp(join(this.#folder, 'file-')), fileName);
  }

  /** A project is worked on in place, so it has to outlast the temporary folder. */
  async #keepProject(upload: string): Promise<string> {
    const path = freeProjectPath(parse(upload).name, this.#home);
    await mkdir(dirname(path), { recursive: true });
    await copyFile(upload, path, constants.COPYFILE_EXCL);
    await discard(upload);
    return path;
  }
}

function fileNameOf(name: string): string {
  // Windows' rules treat both kinds of slash as separators.
  const fileName = win32.basename(name);
  if (['', '.', '..'].includes(fileName) || fileName.includes('\0')) {
    throw new InputError(`"${name}" is not a file name.`);
  }
  return fileName;
}

async function discard(path: string): Promise<void> {
  await rm(dirname(path), { recursive: true, force: true });
}

/** RFC 8187 reserves four characters that `encodeURIComponent` lets through. */
function percentEncode(name: string): string {
  return encodeURIComponent(name).replace(/['()*]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16)}`;
  });
}
