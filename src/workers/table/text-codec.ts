import { isAscii } from 'node:buffer';
import { InputError } from '../../shared/errors.ts';
import { formatBytes } from '../../shared/wording.ts';
import {
  bytesFor,
  damaged,
  Layout,
  packBlob,
  readPlanes,
  unpackBody,
  viewOf,
  writePlanes,
} from './blob.ts';
import type { TextColumn } from './column.ts';

/*
 * layout, entries u32, text bytes u32, width of a length u8; then the planes of (code + 1), the
 * planes of the entries' lengths in bytes, and the entries end to end. All is little-endian.
 * UTF-16 serves only for text with a lone surrogate, which UTF-8 cannot hold.
 */
const HEADER_BYTES = 10;
const MOST_TEXT_BYTES = 2 ** 28;
const MOST_ENTRIES = 2 ** 24;

/** A dictionary that is already bytes, so that an import need not make strings of it. */
export interface PackedDictionary {
  lengths: Int32Array;
  text: Uint8Array;
}

export function encodeText({ codes, dictionary }: TextColumn): Uint8Array {
  const fitsUtf8 = dictionary.every((entry) => entry.isWellFormed());
  const encoding = fitsUtf8 ? 'utf8' : 'utf16le';
  const lengths = Int32Array.from(dictionary, (entry) => Buffer.byteLength(entry, encoding));
  const text = Buffer.from(dictionary.join(''), encoding);
  return encodePackedText(codes, { lengths, text }, fitsUtf8 ? Layout.utf8 : Layout.utf16);
}

export function encodePackedText(
  codes: Int32Array,
  { lengths, text }: PackedDictionary,
  layout: number = Layout.utf8,
): Uint8Array {
  if (text.length > MOST_TEXT_BYTES || lengths.length > MOST_ENTRIES) {
    throw new InputError(`A column has over ${formatBytes(MOST_TEXT_BYTES)} of text in one chunk.`);
  }
  let longest = 1;
  for (let i = 0; i < lengths.length; i++) longest = Math.max(longest, lengths[i]);
  const codeWidth = bytesFor(lengths.length);
  const lengthWidth = bytesFor(longest);
  const lengthsAt = codes.length * codeWidth;
  const textAt = lengthsAt + lengths.length * lengthWidth;

  const shifted = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) shifted[i] = codes[i] + 1;
  const body = new Uint8Array(textAt + text.length);
  writePlanes(shifted, codeWidth, body, 0);
  writePlanes(lengths, lengthWidth, body, lengthsAt);
  body.set(text, textAt);

  const header = new Uint8Array(HEADER_BYTES);
  const view = viewOf(header);
  view.setUint8(0, layout);
  view.setUint32(1, lengths.length, true);
  view.setUint32(5, text.length, true);
  view.setUint8(9, lengthWidth);
  return packBlob(header, body);
}

export function decodeText(blob: Uint8Array, rows: number): TextColumn {
  if (blob.length < HEADER_BYTES) throw damaged();
  const view = viewOf(blob);
  const entries = view.getUint32(1, true);
  const textBytes = view.getUint32(5, true);
  const lengthWidth = view.getUint8(9);
  if (entries > MOST_ENTRIES || textBytes > MOST_TEXT_BYTES) throw damaged();
  if (lengthWidth < 1 || lengthWidth > 4) throw damaged();

  const codeWidth = bytesFor(entries);
  const lengthsAt = rows * codeWidth;
  const textAt = lengthsAt + entries * lengthWidth;
  const body = unpackBody(blob, HEADER_BYTES, textAt + textBytes);

  const codes = readPlanes(body, 0, codeWidth, rows);
  for (let i = 0; i < rows; i++) {
    if (codes[i] >>> 0 > entries) throw damaged();
    codes[i]--;
  }
  const lengths = readPlanes(body, lengthsAt, lengthWidth, entries);
  const text = Buffer.from(body.buffer, body.byteOffset + textAt, textBytes);
  const encoding = blob[0] === Layout.utf8 ? 'utf8' : 'utf16le';
  return { kind: 'text', codes, dictionary: splitEntries(text, lengths, encoding) };
}

function splitEntries(text: Buffer, lengths: Int32Array, encoding: BufferEncoding): string[] {
  // Slicing one string is several times faster than decoding each entry.
  const whole = encoding === 'utf8' && isAscii(text) ? text.toString('latin1') : null;
  const entries: string[] = [];
  let start = 0;
  for (const length of lengths) {
    const end = start + length;
    if (length < 0 || end > text.length) throw damaged();
    entries.push(whole === null ? text.toString(encoding, start, end) : whole.slice(start, end));
    start = end;
  }
  if (start !== text.length) throw damaged();
  return entries;
}
