import { isUtf8 } from 'node:buffer';
import type { Entry, ZipFile } from 'yauzl';
import { chooseTables } from '../../../shared/data-files.ts';
import { Cancelled, explainFileError, InputError } from '../../../shared/errors.ts';
import { formatCount, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { yauzl } from '../libraries.ts';
import { type Allowance, checkExpansion } from './expansion.ts';
import { cutShort, damaged, type PackedFile } from './faults.ts';

const MOST_ENTRIES = 100_000;
const UTF8_FLAG = 0x800;

/** A file in a zip archive, as the directory at the archive's end describes it. */
export interface ZipEntry {
  /** Only ever shown or compared. It comes from anyone, so is never used as a path. */
  name: string;
  headerOffset: number;
  method: number;
  isEncrypted: boolean;
  checksum: number;
  packedBytes: number;
  bytes: number;
}

export interface ZipContents {
  isWorkbook: boolean;
  /** All the parts of a workbook, or the tables of an archive in order of name. */
  entries: ZipEntry[];
  /** The sum of the entries'. */
  bytes: number;
  warnings: string[];
}

const SAVE_AS_WORKBOOK = 'Save it as .xlsx or CSV, and import that.';
const COPY_TABLE = 'Copy its table into a spreadsheet, and save that as .xlsx or CSV.';

/** Documents that are zip archives, by an entry that each of them has. */
const FOREIGN: [entry: string, what: string, remedy: string][] = [
  ['xl/workbook.bin', 'a binary Excel workbook (.xlsb)', SAVE_AS_WORKBOOK],
  ['meta-inf/manifest.xml', 'an OpenDocument file (such as .ods)', SAVE_AS_WORKBOOK],
  ['index/document.iwa', 'an Apple Numbers or Pages document', SAVE_AS_WORKBOOK],
  ['word/document.xml', 'a Word document', COPY_TABLE],
  ['ppt/presentation.xml', 'a PowerPoint presentation', COPY_TABLE],
];

/** The sizes that the directory states are checked here, and enforced as each entry is unpacked. */
export async function listZip(
  { file, allowance }: { file: PackedFile; allowance: Allowance },
  context: TaskContext,
): Promise<ZipContents> {
  const all = await readDirectory(file, context);
  const names = new Set(all.map(({ name }) => name.toLowerCase()));
  for (const [entry, what, remedy] of FOREIGN) {
    if (!names.has(entry)) continue;
    throw new InputError(`${file.name} is ${what}, which Cairn cannot read. ${remedy}`);
  }

  const isWorkbook = names.has('xl/workbook.xml') || names.has('_rels/.rels');
  const { entries, warnings } = isWorkbook ? { entries: all, warnings: [] } : tablesOf(file, all);
  const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
  checkExpansion(allowance, bytes);
  return { isWorkbook, entries, bytes, warnings };
}

function tablesOf(file: PackedFile, all: ZipEntry[]): Pick<ZipContents, 'entries' | 'warnings'> {
  const byName = Map.groupBy(all, ({ name }) => name);
  const { chosen, warnings } = chooseTables(file.name, [...byName.keys()]);
  const entries = chosen.flatMap((name) => byName.get(name) ?? []);
  if (entries.length === 0) {
    throw new InputError(`${file.name} has no files in it. Choose an archive with a table.`);
  }
  const repeated = entries.find((entry, at) => entry.name === entries[at + 1]?.name);
  if (repeated) {
    throw new InputError(
      `${file.name} holds more than one file called ${quoted(repeated.name)}. Unpack it, and ` +
        'import the one that you mean.',
    );
  }
  return { entries, warnings };
}

async function readDirectory(file: PackedFile, context: TaskContext): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl().openPromise(file.path, { decodeStrings: false, validateEntrySizes: false });
    if (zip.entryCount > MOST_ENTRIES) {
      throw new InputError(
        `${file.name} holds more than the limit of ${formatCount(MOST_ENTRIES)} files. Unpack ` +
          'it, and import the ones that you need.',
      );
    }
    for await (const entry of zip.eachEntry()) {
      context.report(entries.length / zip.entryCount);
      const name = nameOf(entry);
      if (name.endsWith('/')) continue;
      entries.push({
        name,
        headerOffset: entry.relativeOffsetOfLocalHeader,
        method: entry.compressionMethod,
        isEncrypted: entry.isEncrypted(),
        checksum: entry.crc32,
        packedBytes: entry.compressedSize,
        bytes: entry.uncompressedSize,
      });
    }
    return entries;
  } catch (error) {
    throw explainDirectoryError(error, file);
  } finally {
    zip?.close();
  }
}

/** macOS and Linux write UTF-8 names without the flag that says so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  const name = yauzl().getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  return name.normalize().replace(/\p{Cc}/gu, '\ufffd');
}

/** yauzl tells its errors apart only by their words. */
function explainDirectoryError(error: unknown, file: PackedFile): unknown {
  const explained = explainFileError(error, 'read', file.path);
  if (explained instanceof InputError || explained instanceof Cancelled) return explained;
  const message = error instanceof Error ? error.message : '';
  if (/signature not found/i.test(message)) return cutShort(file.name);
  if (/encryption/i.test(message)) return encrypted(file.name);
  if (/multi-disk/i.test(message)) {
    return new InputError(
      `${file.name} is one part of a split archive. Unpack it, and import the files inside.`,
    );
  }
  return damaged(file.name, 'its list of files cannot be read');
}

export function encrypted(name: string): InputError {
  return new InputError(
    `${name} is encrypted. Unpack it with its password, and import the files inside.`,
  );
}
