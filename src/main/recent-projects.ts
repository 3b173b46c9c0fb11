import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '../shared/requests.ts';
import { settingsFolder } from './user-folders.ts';

const MOST_ENTRIES = 12;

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
      exists: existsSync(path),
    }));
  }

  add(path: string): void {
    const entry = { path, openedAt: new Date().toISOString() };
    this.#write([entry, ...this.#without(path)].slice(0, MOST_ENTRIES));
  }

  forget(path: string): void {
    this.#write(this.#without(path));
  }

  #without(path: string): Entries {
    return this.#read().filter((entry) => entry.path !== path);
  }

  #read(): Entries {
    try {
      return entriesSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      return [];
    }
  }

  #write(entries: Entries): void {
    const temporary = `${this.#file}.${process.pid}`;
    try {
      mkdirSync(dirname(this.#file), { recursive: true });
      writeFileSync(temporary, JSON.stringify(entries, null, 2));
      renameSync(temporary, this.#file);
    } catch (error) {
      console.error(`The list of recent projects could not be saved. ${String(error)}`);
    }
  }
}
