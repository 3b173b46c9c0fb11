import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { Chunk } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import { toCell, type Cell, type ColumnShape } from '../../shared/table.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import { decodeColumn } from '../table/codec.ts';

const LONGEST_TEXT = 32_767;
/** Excel keeps no more digits than these. */
const LARGEST_EXACT = 1e15;

/** Places in the workbook's list of cell formats. */
const QUOTED_STYLE = 1;
const HEADING_STYLE = 2;

/** Deflated by itself, and ending on a whole byte, so that such pieces can be joined into one stream. */
export interface DeflatedPiece {
  bytes: Uint8Array;
  /** Of the text before it was deflated. */
  size: number;
  checksum: number;
}

export interface SheetRows {
  columns: ColumnShape[];
  chunk: Chunk;
  /** The chunk's rows from `start` up to `end` go on the sheet from `sheetRow`, where 1 is the header. */
  start: number;
  end: number;
  sheetRow: number;
}

/** Rows of a worksheet, after its header if they are the first. Text is inline, and never a formula. */
export function encodeSheetRows({
  columns,
  chunk,
  start,
  end,
  sheetRow,
}: SheetRows): DeflatedPiece {
  const letters = columns.map((_, place) => columnLetters(place));
  const toRow = (number: number, cells: string[]): string => {
    const placed = cells.map(
      (cell, place) => cell && `<c r="${letters[place]}${number}"${cell}</c>`,
    );
    return `<row r="${number}">${placed.join('')}</row>`;
  };
  const writers = chunk.columns.map((blob, place): ((row: number) => string) => {
    const { name, type } = columns[place];
    const column = decodeColumn(blob, chunk.rows);
    if (column.kind !== 'text') return (row) => valueCell(toCell(type, column.values[row]), name);
    const cells = column.dictionary.map((text) => textCell(text, name));
    return (row) => cells[column.codes[row]] ?? '';
  });

  const headings = columns.map(({ name }) => textCell(name, name, HEADING_STYLE));
  const rows = sheetRow === 2 ? [Buffer.from(toRow(1, headings))] : [];
  for (let row = start; row < end; row++) {
    const cells = writers.map((write) => write(row));
    rows.push(Buffer.from(toRow(sheetRow + row - start, cells)));
  }
  const text = Buffer.concat(rows);
  const bytes = deflateRawSync(text, { level: 3, finishFlush: constants.Z_SYNC_FLUSH });
  return { bytes: new Uint8Array(bytes), size: text.length, checksum: crc32(text) };
}

function columnLetters(place: number): string {
  const before = place < 26 ? '' : columnLetters(Math.floor(place / 26) - 1);
  return before + String.fromCharCode(65 + (place % 26));
}

/** A cell is given from after its reference up to its closing tag. */
function valueCell(cell: Cell, column: string): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return ` t="b"><v>${Number(cell)}</v>`;
  if (typeof cell === 'string') return textCell(cell, column);
  const isLongId = Number.isSafeInteger(cell) && Math.abs(cell) >= LARGEST_EXACT;
  return Number.isFinite(cell) && !isLongId ? `><v>${cell}</v>` : textCell(String(cell), column);
}

/** The quoted style keeps text that looks like a formula from becoming one when it is edited. */
function textCell(
  text: string,
  column: string,
  style = /^\s*[=+\-@]/.test(text) ? QUOTED_STYLE : 0,
): string {
  if (text.length > LONGEST_TEXT) {
    throw new InputError(
      `The column ${quoted(column)} has text of ${formatCount(text.length)} characters, but a ` +
        `cell in Excel holds ${formatCount(LONGEST_TEXT)}. Save as CSV or Parquet, or leave it out.`,
    );
  }
  const escaped = text
    .replace(/[&<>\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    // What XML cannot hold is spelled _xHHHH_, as is the underscore of text that looks like that.
    .replace(/_(?=x[\da-fA-F]{4}_)|[^\P{Cc}\t\n\x7f-\x9f]|[\ufffe\uffff\p{Cs}]/gu, (mark) => {
      return `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    });
  return `${style ? ` s="${style}"` : ''} t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}
