import { isAscii, isUtf8 } from 'node:buffer';
import { appendFileSync, writeFileSync } from 'node:fs';
import { explainFileError, InputError } from '../../../shared/errors.ts';
import { counted, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { iconv } from '../libraries.ts';
import { findByteOrderMark, findUnmarkedUtf16, guessCodePage, isMostlyUtf8 } from './encoding.ts';
import { refuseBinary } from './binary.ts';
import { endsLine, faultAt, readBytes, type TextFile } from './text-file.ts';

const BLOCK_BYTES = 2 ** 20;
const HEAD_BYTES = 2 ** 14;
const DOS_END_OF_FILE = 0x1a;
const REPLACEMENT = '\ufffd';

export interface OpenTextInput {
  name: string;
  path: string;
  /** Where to put a UTF-8 copy, should one be needed. */
  scratchPath: string;
  encoding?: string;
  bytes: number;
  isCut?: boolean;
}

export interface OpenedText {
  file: TextFile;
  encoding: string;
  warnings: string[];
}

/** Every byte is checked here, so that no later stage can meet one that it would misread. */
export function openText(input: OpenTextInput, context: TaskContext): OpenedText {
  const { name, path, scratchPath, bytes: size, isCut } = input;
  const head = readBytes(input, 0, Math.min(size, HEAD_BYTES));
  if (input.encoding !== undefined && !iconv().encodingExists(input.encoding)) {
    throw new InputError(
      `There is no encoding ${quoted(input.encoding)}. Try utf-8, utf-16le or windows-1252.`,
    );
  }

  const mark = findByteOrderMark(head);
  const source: TextFile = { name, path, start: mark?.bytes ?? 0, end: size, isCut };
  const encoding = mark?.encoding ?? input.encoding ?? findUnmarkedUtf16(head) ?? 'utf-8';
  if (!/^utf-?8$/i.test(encoding)) return transcode(source, encoding, scratchPath, context);

  refuseBinary(name, head);
  if (isCut && size >= 4) source.end -= 4 - lastCharacterStart(readBytes(source, size - 4, size));
  const invalid = findInvalidBlock(source, context);
  if (!invalid) return { file: withoutEndMark(source), encoding: 'utf-8', warnings: [] };
  if (input.encoding !== undefined) return transcode(source, 'utf-8', scratchPath, context);
  if (mark || isMostlyUtf8(invalid.bytes) || invalid.followsUtf8) {
    throw faultAt(
      name,
      lineAt(source, invalid.start + firstInvalidByte(invalid.bytes)),
      'this is not valid UTF-8, though other lines are. Save the file again in one encoding, ' +
        'or set the import option "encoding" to "utf-8" to read such bytes as �.',
    );
  }

  const guess = guessCodePage(invalid.bytes);
  const opened = transcode(source, guess, scratchPath, context);
  const first = firstInvalidByte(invalid.bytes);
  const around = iconv().decode(invalid.bytes.subarray(Math.max(0, first - 24), first + 24), guess);
  const example = around.split(/[\r\n\t,;"]/).find((cell) => /\P{ASCII}/u.test(cell)) ?? around;
  opened.warnings.unshift(
    `${name} is not UTF-8, and is read as ${guess}. If ${quoted(example)} is misspelt, set the ` +
      'import option "encoding" or save the file as UTF-8.',
  );
  return opened;
}

interface InvalidBlock {
  start: number;
  bytes: Buffer;
  /** Earlier blocks hold UTF-8 beyond ASCII. */
  followsUtf8: boolean;
}

function findInvalidBlock(file: TextFile, context: TaskContext): InvalidBlock | null {
  const buffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  let followsUtf8 = false;
  for (let start = file.start; start < file.end;) {
    context.report(start / file.end);
    let bytes = readBytes(file, start, Math.min(file.end, start + BLOCK_BYTES), buffer);
    if (start + bytes.length < file.end) bytes = bytes.subarray(0, lastCharacterStart(bytes));
    const zero = bytes.indexOf(0);
    if (zero >= 0) throw zeroByte(file, start + zero);
    if (!isAscii(bytes)) {
      if (!isUtf8(bytes)) return { start, bytes, followsUtf8 };
      followsUtf8 = true;
    }
    start += bytes.length;
  }
  return null;
}

function lastCharacterStart(bytes: Buffer): number {
  let at = bytes.length - 1;
  while (at > bytes.length - 4 && (bytes[at] & 0xc0) === 0x80) at--;
  return at;
}

function firstInvalidByte(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString('utf8'));
  const at = bytes.findIndex((byte, index) => byte !== repaired[index]);
  return at < 0 ? bytes.length - 1 : at;
}

function zeroByte(file: TextFile, offset: number): InputError {
  return faultAt(
    file.name,
    lineAt(file, offset),
    'there is a zero byte, so the file is binary or damaged. Export the table again as CSV.',
  );
}

function lineAt(file: TextFile, offset: number): number {
  let line = 1;
  for (let start = file.start; start < offset; start += BLOCK_BYTES) {
    const length = Math.min(BLOCK_BYTES, offset - start);
    const bytes = readBytes(file, start, start + length + 1);
    for (let at = 0; at < length; at++) if (endsLine(bytes, at)) line++;
  }
  return line;
}

function withoutEndMark(file: TextFile): TextFile {
  if (file.end === file.start) return file;
  const [last] = readBytes(file, file.end - 1, file.end);
  return last === DOS_END_OF_FILE ? { ...file, end: file.end - 1 } : file;
}

function transcode(
  source: TextFile,
  encoding: string,
  path: string,
  context: TaskContext,
): OpenedText {
  const file: TextFile = { name: source.name, path, start: 0, end: 0, isCut: source.isCut };
  const decoder = iconv().getDecoder(encoding);
  let replaced = 0;
  let firstReplaced = -1;

  const append = (text: string): void => {
    const bytes = Buffer.from(text);
    if (file.end === 0) refuseBinary(file.name, bytes.subarray(0, HEAD_BYTES));
    appendFileSync(path, bytes);
    if (bytes.includes(0)) throw zeroByte(file, file.end + bytes.indexOf(0));
    replaced += text.length - text.replaceAll(REPLACEMENT, '').length;
    if (replaced > 0 && firstReplaced < 0) firstReplaced = file.end + bytes.indexOf(REPLACEMENT);
    file.end += bytes.length;
  };

  try {
    writeFileSync(path, '', { mode: 0o600 });
    for (let start = source.start; start < source.end; start += BLOCK_BYTES) {
      context.report(start / source.end);
      append(decoder.write(readBytes(source, start, Math.min(source.end, start + BLOCK_BYTES))));
    }
    if (!source.isCut) append(decoder.end() ?? '');
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }

  const warnings: string[] = [];
  if (replaced > 0) {
    warnings.push(
      `${file.name} has ${counted(replaced, 'character')} that ${encoding} cannot read, shown as ` +
        `� (first on line ${lineAt(file, firstReplaced)}). Check the import option "encoding".`,
    );
  }
  return { file: withoutEndMark(file), encoding: encoding.toLowerCase(), warnings };
}
