import { InputError } from '../../../shared/errors.ts';

const SAVE_AS_CSV = 'Save its table as CSV, and import that.';
const UNPACK = 'Unpack it, and import the CSV file inside.';

/** Each pattern meets the file's first bytes, read as Latin-1. */
const SIGNATURES: [start: RegExp | string, what: string, remedy: string][] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook', 'Unpack it, or save its sheet as CSV.'],
  ['\x1f\x8b', 'a gzip archive', UNPACK],
  [/^BZh\d1AY&SY/, 'a bzip2 archive', UNPACK],
  ['\xfd7zXZ', 'an xz archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'a zstd archive', UNPACK],
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls) or another Office file', SAVE_AS_CSV],
  ['PAR1\x15', 'a Parquet file', SAVE_AS_CSV],
  ['ARROW1\0', 'an Arrow file', SAVE_AS_CSV],
  ['SQLite format 3\0', 'a database or a Cairn project', SAVE_AS_CSV],
  ['%PDF-', 'a PDF document', SAVE_AS_CSV],
];

const TEXT_FORMATS: [pattern: RegExp, what: string][] = [
  [/^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:|^\s*\[\s*\[/, 'JSON'],
  [/^\s*<(?:\?xml|!doctype|html|table)\b/i, 'HTML or XML'],
  [/^@relation\s/im, 'an ARFF file'],
  [/^[+-]?[\d.]+(?: \d+:[-+\d.eE]+){2,} *[\r\n]/, 'a LIBSVM file'],
];

export function refuseBinaryFormats(name: string, head: Buffer): void {
  const text = head.toString('latin1', 0, 32);
  for (const [start, what, remedy] of SIGNATURES) {
    if (typeof start === 'string' ? text.startsWith(start) : start.test(text)) {
      throw new InputError(`${name} is ${what}, not a text table. ${remedy}`);
    }
  }
}

/** Text in these formats would split into cells without complaint, and mean nothing. */
export function refuseTextFormats(name: string, head: Buffer): void {
  const text = head.toString('utf8', 0, 16_384);
  for (const [pattern, what] of TEXT_FORMATS) {
    if (pattern.test(text)) {
      throw new InputError(`${name} is ${what}, not delimited text. ${SAVE_AS_CSV}`);
    }
  }
}

/** Random bytes have one control character in ten. Text has next to none. */
export function refuseBinary(name: string, head: Buffer): void {
  const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 26);
  // Hive separates with byte 1.
  const controls = head.reduce((count, byte) => count + Number(byte !== 1 && isControl(byte)), 0);
  if (controls > 2 && controls > head.length / 50) {
    throw new InputError(`${name} is a binary file, not a text table. ${SAVE_AS_CSV}`);
  }
}
