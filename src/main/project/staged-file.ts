import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { explainFileError, InputError } from '../../shared/errors.ts';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const STAGED_NAME = /^\.cairn-(?<machine>[0-9a-f]{8})-(?<owner>\d+)-[0-9a-f]{8}\.part$/;
/** After so long without a write it is litter, whoever made it. */
const STALE_MILLISECONDS = 24 * 3600 * 1000;

/**
 * A project that is written under a hidden name beside its place, and takes that place when it is
 * whole. The hidden name tells which process owns it, so what a killed one leaves can be cleared.
 */
export class StagedFile {
  readonly path: string;
  readonly target: string;
  readonly descriptor: number;
  #isOpen = true;

  constructor(target: string, mode?: number) {
    const name = `.cairn-${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}.part`;
    this.target = target;
    this.path = join(dirname(target), name);
    clearLitter(dirname(target));
    this.descriptor = this.#explain(() => fs.openSync(this.path, 'wx', mode));
  }

  append(bytes: Uint8Array): void {
    this.#explain(() => fs.appendFileSync(this.descriptor, bytes));
  }

  /** Waits for the disk on another thread. */
  async flush(): Promise<void> {
    await promisify(fs.fdatasync)(this.descriptor).catch((error: unknown) => {
      throw explainFileError(error, 'write', this.target);
    });
  }

  publish(replaces: boolean): void {
    this.#explain(() => {
      fs.fsyncSync(this.descriptor);
      this.#close();
      putInPlace(this.path, this.target, replaces);
    });
  }

  /** It does nothing to a file that has been published. */
  discard(): void {
    this.#close();
    fs.rmSync(this.path, { force: true });
  }

  #close(): void {
    if (this.#isOpen) fs.closeSync(this.descriptor);
    this.#isOpen = false;
  }

  #explain<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explainFileError(error, 'write', this.target);
    }
  }
}

export function fileIsThere(path: string): InputError {
  return new InputError(`Cannot write ${path}: there is a file there already.`);
}

/** Gives a closed project another name on its disk, in one step that a crash cannot divide. */
export function putInPlace(from: string, to: string, replaces: boolean): void {
  if (!replaces && fs.existsSync(to)) throw fileIsThere(to);
  // SQLite would play the journal of an earlier file of this name back into the new one.
  fs.rmSync(`${to}-journal`, { force: true });
  if (!replaces && STAGED_NAME.test(basename(from)) && tryToLink(from, to)) fs.rmSync(from);
  else fs.renameSync(from, to);
  flushFolder(dirname(to));
}

/**
 * Unlike renaming, it fails if another process has just taken the name. Not every disk has links,
 * and a crash can leave both names, so it suits only a file whose first name is cleared as litter.
 */
function tryToLink(from: string, to: string): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') throw fileIsThere(to);
    return false;
  }
}

/** A name outlasts a power cut only once its folder is on the disk. */
function flushFolder(folder: string): void {
  try {
    const descriptor = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    // Windows and some network disks cannot flush a folder.
  }
}

function clearLitter(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const { machine, owner } = STAGED_NAME.exec(name)?.groups ?? {};
      if (!owner) continue;
      const path = join(folder, name);
      const isStale = Date.now() - fs.statSync(path).mtimeMs > STALE_MILLISECONDS;
      if (isStale || (machine === MACHINE && !isAlive(Number(owner)))) fs.rmSync(path);
    }
  } catch {
    // It may be another user's. If the folder itself is at fault, writing there will say so.
  }
}

function isAlive(owner: number): boolean {
  try {
    return process.kill(owner, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
