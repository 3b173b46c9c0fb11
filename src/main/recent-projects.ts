import * as fs from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '../shared/requests.ts';
import { settingsFolder } from './user-folders.ts';

const MOST_ENTRIES = 12;
/** A change takes about a millisecond, so an older lock was left by a process that has died. */
const STALE_LOCK_MILLISECONDS = 1000;

const entriesSchema = z.array(z.object({ path: z.string(), openedAt: z.iso.datetime() }));

type Entries = z.output<typeof entriesSchema>;

/**
 * The projects last opened in a window, newest first. The file is read afresh each time, since two
 * windows may share it. It is a convenience: failing to read or write it stops nothing.
 */
export class RecentProjects {
  readonly #file: string;

  constructor(home?: string) {
    this.#file = join(settingsFolder(home), 'recent.json');
  }

  list(): RecentProject[] {
    return this.#read().map(({ path, openedAt }) => ({
      path,
      name: parse(path).name,
      openedAt,
      exists: fs.existsSync(path),
    }));
  }

  add(path: string): void {
    const entry = { path, openedAt: new Date().toISOString() };
    this.#change(() => [entry, ...this.#without(path)].slice(0, MOST_ENTRIES));
  }

  forget(path: string): void {
    this.#change(() => this.#without(path));
  }

  #without(path: string): Entries {
    return this.#read().filter((entry) => entry.path !== path);
  }

  #read(): Entries {
    try {
      return entriesSchema.parse(JSON.parse(fs.readFileSync(this.#file, 'utf8')));
    } catch {
      return [];
    }
  }

  /** The lock keeps another process's change from being lost, and the renaming keeps the file whole. */
  #change(entries: () => Entries): void {
    const temporary = `${this.#file}.${process.pid}`;
    const lock = `${this.#file}.lock`;
    try {
      fs.mkdirSync(dirname(this.#file), { recursive: true });
      takeLock(lock);
      try {
        fs.writeFileSync(temporary, JSON.stringify(entries(), null, 2));
        fs.renameSync(temporary, this.#file);
      } finally {
        for (const path of [temporary, lock]) fs.rmSync(path, { force: true });
      }
    } catch (error) {
      console.error(`The list of recent projects could not be saved. ${String(error)}`);
    }
  }
}

function takeLock(path: string): void {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (;;) {
    try {
      return fs.writeFileSync(path, '', { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const takenAt = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - takenAt) > STALE_LOCK_MILLISECONDS) fs.rmSync(path, { force: true });
    else Atomics.wait(pause, 0, 0, 1);
  }
}
