import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Failure } from '../../shared/errors.ts';
import { TOKEN_PARAMETER } from '../../shared/http-protocol.ts';
import { logFolder } from '../user-folders.ts';

const MOST_FILE_BYTES = 2 ** 20;
const LONGEST_MESSAGE = 500;
const LONGEST_ENTRY = 6_000;
const SHOWN_CHARACTERS = 64_000;
const REMEMBERED_FAULTS = 50;

const TOKEN = new RegExp(`(${TOKEN_PARAMETER}=)[\\w-]+`, 'g');
/** From the first quotation mark to the last, since a cell may hold such marks itself. */
const QUOTED = /(?:["“`]|(?<!\w)')(?:.*["”`']|.*)/s;
const FRAME = /^\s+at .*(:\d+:\d+\)?|<anonymous>\)?|\(index \d+\)|0x[\da-f]+\)?)$|@\S+:\d+:\d+$/;

export type Fault = Pick<Failure, 'message' | 'stack'>;

/**
 * What Cairn did and what went wrong, for a bug report. Each entry is written at once, so that a
 * crash loses none. Failing to write it stops nothing.
 */
export class Log {
  readonly path: string;
  #faults: string[] = [];

  constructor(home?: string) {
    this.path = join(logFolder(home), 'cairn.log');
  }

  /** The text may name files and columns, but must hold no cell of a table. */
  note(text: string, details: readonly string[] = []): void {
    const lines = [text, ...details].map((line) => line.replace(/\p{Cc}+/gu, ' ').trim());
    const entry = lines.join('\n    ').replace(TOKEN, '$1…').slice(0, LONGEST_ENTRY);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      this.#makeRoom();
      const line = `${new Date().toISOString()} [${process.pid}] ${entry}\n`;
      appendFileSync(this.path, line, { mode: 0o600 });
    } catch {
      // The doctor tells of a folder that cannot be written.
    }
  }

  /** A message quotes the values that it speaks of, so what it has in quotes is left out. */
  fault(place: string, { message, stack = '' }: Fault): void {
    const short = message.slice(0, LONGEST_MESSAGE);
    this.#faults = [short, ...this.#faults].slice(0, REMEMBERED_FAULTS);
    const [kind = ''] = /^\w*Error: /.exec(stack) ?? [];
    const frames = stack
      .replace(message, '')
      .split('\n')
      .filter((line) => FRAME.test(line));
    this.note(`Fault in ${place}: ${kind}${short.replace(QUOTED, '"…"')}`, frames);
  }

  hasLogged({ message }: Fault): boolean {
    return this.#faults.includes(message.slice(0, LONGEST_MESSAGE));
  }

  /** The latest whole lines. */
  async readEnd(): Promise<string> {
    const text = await readFile(this.path, 'utf8').catch(() => '');
    if (text.length <= SHOWN_CHARACTERS) return text;
    return text.slice(text.indexOf('\n', text.length - SHOWN_CHARACTERS) + 1);
  }

  #makeRoom(): void {
    const bytes = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
    if (bytes >= MOST_FILE_BYTES) renameSync(this.path, join(dirname(this.path), 'cairn.old.log'));
  }
}
