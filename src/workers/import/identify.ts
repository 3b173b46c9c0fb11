import { statSync } from 'node:fs';
import { explainFileError, InputError } from '../../shared/errors.ts';
import type { TextFormat } from '../../shared/import-options.ts';
import { preambleOf } from './json/preamble.ts';
import { looksLikeLibsvm } from './libsvm/recognise.ts';
import { readBytes, type TextFile } from './text/text-file.ts';

/** What a file's first bytes say that it is. A workbook is a kind of zip archive. */
export type FileKind = 'text' | 'gzip' | 'zip' | 'parquet' | 'arrow';

const SAVE_AS_CSV = 'Save its table as CSV, and import that.';
const UNPACK = 'Unpack it, and import the file inside.';

// Each pattern meets the file's first bytes, read as Latin-1.
const KINDS: [start: string, kind: FileKind][] = [
  ['\x1f\x8b', 'gzip'],
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['PAR1\x15', 'parquet'],
  ['ARROW1\0', 'arrow'],
  ['\xff\xff\xff\xff', 'arrow'],
];

const FOREIGN: [start: RegExp | string, what: string, remedy: string][] = [
  [/^BZh\d1AY&SY/, 'a bzip2 archive', UNPACK],
  ['\xfd7zXZ', 'an xz archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'a zstd archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', UNPACK],
  [
    '\xd0\xcf\x11\xe0',
    'an old Excel workbook (.xls) or a password-protected one',
    'Open it in Excel or LibreOffice, and save it as .xlsx or CSV, without a password.',
  ],
  ['SQLite format 3\0', 'a database or a Cairn project', SAVE_AS_CSV],
  [/^PARE...\0/s, 'an encrypted Parquet file', 'Export it again without encryption.'],
  ['FEA1\0', 'a Feather file of version 1', 'Save it as version 2, or as Parquet.'],
  ['%PDF-', 'a PDF document', SAVE_AS_CSV],
];

/** A CSV's header may start with `[id]` or `{name}`, so a bracket alone does not make JSON. */
const JSON_STARTS = [
  /^\s*(?:\[\s*)?\{\s*(?:"(?:[^"\\\n]|\\.)*"\s*:|'[^'\n]*'\s*:|\}|[\r\n])/,
  /^\s*\[\s*(?:\[\s*(?:["\d[\]{-]|null|true|false|NaN)|\]\s*$|[\r\n])/,
  /^\s*\[ *(?:"[^"\n]*"|-?\d[\d.eE+-]*|null|true|false|NaN) *(?:,.*)?\] *(?:[\r\n]+\s*\[|\s*$)/,
];

const HEAD_BYTES = 2 ** 18;

/** Contents decide, never names. */
export function identifyFile(file: { name: string; path: string }): {
  kind: FileKind;
  bytes: number;
} {
  const bytes = measure(file.path);
  const head = readBytes(file, 0, Math.min(bytes, 512)).toString('latin1');
  for (const [start, what, remedy] of FOREIGN) {
    if (typeof start === 'string' ? head.startsWith(start) : start.test(head)) {
      throw new InputError(`${file.name} is ${what}, which Cairn cannot read. ${remedy}`);
    }
  }
  return { kind: KINDS.find(([start]) => head.startsWith(start))?.[1] ?? 'text', bytes };
}

export function identifyText(file: TextFile): TextFormat {
  const head = readBytes(file, file.start, Math.min(file.end, file.start + HEAD_BYTES)).toString();
  if (/^\s*<(?:\?xml|!doctype|html|table)\b/i.test(head)) {
    throw new InputError(`${file.name} is HTML or XML, which Cairn cannot read. ${SAVE_AS_CSV}`);
  }
  const opening = head.replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? '\n' : ' '));
  const afterPreamble = opening.slice(preambleOf(opening).length);
  if (JSON_STARTS.some((start) => start.test(afterPreamble))) return 'json';
  if (/^\s*@(?:relation|attribute)\s/i.test(opening.replace(/^ ?%.*\n/gm, ''))) return 'arff';
  return looksLikeLibsvm(head) ? 'libsvm' : 'delimited';
}

function measure(path: string): number {
  try {
    const status = statSync(path);
    if (status.isFile()) return status.size;
    throw new InputError(`Cannot read ${path}: it is not an ordinary file. Save it as one first.`);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}
