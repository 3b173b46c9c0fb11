import { posix } from 'node:path';
import { quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { damaged, type PackedFile } from '../archive/faults.ts';
import type { ZipEntry } from '../archive/zip-directory.ts';
import { unescapeText } from './cell-text.ts';
import { builtInFormat, customFormat, type NumberFormat } from './number-formats.ts';
import { isTrue, readXml, type XmlHandler } from './xml-part.ts';

export interface Sheet {
  name: string;
  isHidden: boolean;
  part: ZipEntry;
}

/** All that the cells of a sheet depend on. */
export interface Workbook {
  file: PackedFile;
  /** In the order of their tabs, without those that are only a chart. */
  sheets: Sheet[];
  sharedStrings: ZipEntry | undefined;
  /** By a cell's style number. */
  formats: NumberFormat[];
  countsFrom1904: boolean;
  /** Its writer asks for the formulas to be calculated when it is opened. */
  wantsCalculation: boolean;
}

interface Relationship {
  id: string;
  /** The last word of its type, which transitional and strict workbooks share. */
  role: string;
  target: string;
}

/** The parts of a workbook's archive, whose names match in any case. */
class Parts {
  readonly #file: PackedFile;
  readonly #entries: Map<string, ZipEntry>;
  readonly #context: TaskContext;

  constructor(file: PackedFile, entries: ZipEntry[], context: TaskContext) {
    this.#file = file;
    this.#entries = new Map(entries.map((entry) => [keyOf(entry.name), entry]));
    this.#context = context;
  }

  find(name: string): ZipEntry | undefined {
    return this.#entries.get(keyOf(name));
  }

  get(name: string): ZipEntry {
    const entry = this.find(name);
    if (!entry) throw damaged(this.#file.name, `its part ${quoted(name)} is missing`);
    return entry;
  }

  async read(part: ZipEntry, handler: XmlHandler): Promise<void> {
    const steps = readXml(this.#file, part, handler);
    for await (const fraction of steps) this.#context.report(fraction);
  }

  /** Those of the whole archive, if `owner` is empty. */
  async relationshipsOf(owner: string): Promise<Relationship[]> {
    const folder = posix.dirname(owner);
    const part = this.find(posix.join(folder, '_rels', `${posix.basename(owner)}.rels`));
    const found: Relationship[] = [];
    if (!part) return found;
    await this.read(part, {
      open(name, { Id: id = '', Type: type = '', Target: written = '' }) {
        if (name !== 'Relationship') return;
        const path = written.replaceAll('\\', '/');
        const target = path.startsWith('/') ? path : posix.join(folder, path);
        found.push({ id, role: posix.basename(type), target });
      },
    });
    return found;
  }
}

function keyOf(name: string): string {
  return posix.join('/', name).toLowerCase();
}

function targetOf(relationships: Relationship[], role: string): string | undefined {
  return relationships.find((relationship) => relationship.role === role)?.target;
}

export async function readWorkbook(
  file: PackedFile,
  entries: ZipEntry[],
  context: TaskContext,
): Promise<Workbook> {
  const parts = new Parts(file, entries, context);
  const main = targetOf(await parts.relationshipsOf(''), 'officeDocument') ?? 'xl/workbook.xml';
  const related = await parts.relationshipsOf(main);
  const byId = new Map(related.map((relationship) => [relationship.id, relationship]));
  const partFor = (role: string): ZipEntry | undefined => {
    const target = targetOf(related, role);
    // Without its styles a workbook's dates would pass for numbers, so a lost part is an error.
    return target ? parts.get(target) : parts.find(`xl/${role}.xml`);
  };

  const styles = partFor('styles');
  const workbook: Workbook = {
    file,
    sheets: [],
    sharedStrings: partFor('sharedStrings'),
    formats: styles ? await readFormats(parts, styles) : [],
    countsFrom1904: false,
    wantsCalculation: false,
  };
  await parts.read(parts.get(main), {
    open(element, attributes) {
      if (element === 'workbookPr') workbook.countsFrom1904 ||= isTrue(attributes.date1904);
      if (element === 'calcPr') workbook.wantsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet') return;
      const name = unescapeText(attributes.name ?? '');
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      // A module of macros is listed among the sheets, with an empty id.
      if (id === '') return;
      const relationship = byId.get(id ?? '');
      if (!relationship) throw damaged(file.name, `its sheet ${quoted(name)} is missing`);
      if (relationship.role !== 'worksheet') return;
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      workbook.sheets.push({ name, isHidden, part: parts.get(relationship.target) });
    },
  });
  return workbook;
}

/** Named styles and conditional formats use the same elements as cells do, in other lists. */
async function readFormats(parts: Parts, styles: ZipEntry): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let list = '';
  await parts.read(styles, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
      if (name === 'numFmt' && list === 'numFmts') {
        custom.set(Number(numFmtId), customFormat(formatCode));
      }
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}
