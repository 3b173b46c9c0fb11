import { join } from 'node:path';
import {
  GIGABYTE,
  settingsSchema,
  USUAL_SETTINGS,
  type Settings,
} from '../../shared/desktop/settings.ts';
import { listed } from '../../shared/wording.ts';
import type { Limits } from '../scheduler/scheduler.ts';
import { settingsFolder } from '../user-folders.ts';
import { readJsonObject, writeJson } from './json-file.ts';

const NAMES = settingsSchema.keyof().options;

/** The user's settings. The file is read afresh each time, since other processes share it. */
export class SettingsFile {
  readonly path: string;
  #writing: Promise<unknown> = Promise.resolve();

  constructor(home?: string) {
    this.path = join(settingsFolder(home), 'settings.json');
  }

  /** Whatever cannot be used gives way to the usual value. */
  read(): { settings: Settings; problem: string | null } {
    const stored = readJsonObject(this.path);
    if (!stored) {
      const problem = `${this.path} cannot be read, so the usual settings apply.`;
      return { settings: USUAL_SETTINGS, problem };
    }

    const given = NAMES.filter((name) => Object.hasOwn(stored, name));
    const wrong = given.filter(
      (name) => !settingsSchema.shape[name].safeParse(stored[name]).success,
    );
    const usable = given.filter((name) => !wrong.includes(name));
    const problem = `${this.path} has no valid value for ${listed(wrong)}, so the usual one applies.`;
    return {
      settings: {
        ...USUAL_SETTINGS,
        ...Object.fromEntries(usable.map((name) => [name, stored[name]])),
      },
      problem: wrong.length > 0 ? problem : null,
    };
  }

  limits(): Limits {
    const { threads, memory } = this.read().settings;
    return {
      threads: threads ?? undefined,
      memoryBudget: memory === null ? undefined : Math.round(memory * GIGABYTE),
    };
  }

  /** Settings that only a later version knows are kept. */
  edit(change: Partial<Settings>): Promise<void> {
    const named = Object.entries(change).filter(([, value]) => value !== undefined);
    const written = this.#writing.then(() =>
      writeJson(this.path, {
        ...readJsonObject(this.path),
        ...this.read().settings,
        ...Object.fromEntries(named),
      }),
    );
    this.#writing = written.catch(() => undefined);
    return written;
  }
}
