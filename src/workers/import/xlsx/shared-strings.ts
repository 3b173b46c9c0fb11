import type { TaskContext } from '../../pool/context.ts';
import type { PackedFile } from '../archive/faults.ts';
import { ScratchFile } from '../archive/scratch-file.ts';
import type { ZipEntry } from '../archive/zip-directory.ts';
import { CellText, unescapeText } from './cell-text.ts';
import { readXml } from './xml-part.ts';

const CACHE_SLOTS = 2 ** 16;
const LONGEST_CACHED_BYTES = 256;
const OFFSET_BYTES = 8;

/**
 * The workbook's table of texts, which cells refer to by number. It can be as large as the sheets,
 * so it is kept on disk, and is read only as far as cells have asked.
 */
export class SharedStrings {
  readonly #texts: ScratchFile;
  /** Text `i` lies between offsets `i` and `i + 1`. */
  readonly #offsets: ScratchFile;
  readonly #steps: AsyncGenerator<number> | undefined;
  readonly #cachedIndexes = new Float64Array(CACHE_SLOTS).fill(-1);
  readonly #cachedTexts = new Array<string>(CACHE_SLOTS).fill('');
  #count = 0;

  constructor(file: PackedFile, part: ZipEntry | undefined, scratchPath: string) {
    this.#texts = new ScratchFile(`${scratchPath}-texts`);
    this.#offsets = new ScratchFile(`${scratchPath}-offsets`);
    this.#offsets.writeNumber(0);
    const gathered = new CellText(() => file.name);
    this.#steps =
      part &&
      readXml(file, part, {
        open: (name) => gathered.open(name),
        text: (text) => gathered.add(text),
        close: (name) => {
          gathered.close(name);
          if (name === 'si') this.#add(unescapeText(gathered.take()));
        },
      });
  }

  /** With `Infinity` it reads the whole table, and so checks its checksum. */
  async loadThrough(index: number, context: TaskContext): Promise<void> {
    while (this.#steps && this.#count <= index && !(await this.#steps.next()).done) {
      context.stopIfCancelled();
    }
  }

  /** Undefined if no such text has been loaded. */
  at(index: number): string | undefined {
    if (index >= this.#count) return undefined;
    const slot = index % CACHE_SLOTS;
    if (this.#cachedIndexes[slot] === index) return this.#cachedTexts[slot];

    const bounds = this.#offsets.read(index * OFFSET_BYTES, (index + 2) * OFFSET_BYTES);
    const bytes = this.#texts.read(bounds.readDoubleLE(0), bounds.readDoubleLE(OFFSET_BYTES));
    const text = bytes.toString();
    if (bytes.length <= LONGEST_CACHED_BYTES) {
      this.#cachedIndexes[slot] = index;
      this.#cachedTexts[slot] = text;
    }
    return text;
  }

  async close(): Promise<void> {
    await this.#steps?.return(undefined);
    this.#texts.close();
    this.#offsets.close();
  }

  #add(text: string): void {
    this.#texts.writeText(text);
    this.#offsets.writeNumber(this.#texts.size);
    this.#count++;
  }
}
