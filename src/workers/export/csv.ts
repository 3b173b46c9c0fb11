import { toField } from '../../shared/csv.ts';
import type { Column, TextColumn } from '../table/column.ts';
import { DAY, SECOND, type Block, type EncodedRows, type ExportColumn } from './layout.ts';
import { TextBuffer } from './text-buffer.ts';

const COMMA = 0x2c;
const NEW_LINE = 0x0a;
const COLON = 0x3a;
const POINT = 0x2e;

/** Writes a row's cell, or gives false if it is missing. */
type CellWriter = (row: number) => boolean;

/** Marked cells are text that a spreadsheet would have run. */
export function encodeCsv(layout: ExportColumn[], blocks: Iterable<Block>): EncodedRows {
  const out = new TextBuffer();
  const marked = layout.map(() => 0);
  let rows = 0;
  for (const block of blocks) {
    const writers = block.columns.map((column, place) =>
      cellWriter(out, layout[place], column, () => marked[place]++),
    );
    for (let row = 0; row < block.rows; row++) {
      // Readers pass over a blank line.
      if (!writers[0](row) && writers.length === 1) out.ascii('""');
      for (let place = 1; place < writers.length; place++) {
        out.byte(COMMA);
        writers[place](row);
      }
      out.byte(NEW_LINE);
    }
    rows += block.rows;
  }
  return { bytes: out.finish(), rows, marked };
}

function cellWriter(
  out: TextBuffer,
  shape: ExportColumn,
  column: Column,
  mark: () => void,
): CellWriter {
  if (column.kind === 'text') return textWriter(out, column, mark);
  const { values } = column;
  const write = valueWriter(out, shape);
  return (row) => {
    if (Number.isNaN(values[row])) return false;
    write(values[row]);
    return true;
  };
}

function textWriter(
  out: TextBuffer,
  { codes, dictionary }: TextColumn,
  mark: () => void,
): CellWriter {
  const fields = dictionary.map(toField);
  const encoded = fields.map((field) => Buffer.from(field));
  const isGuarded = fields.map((field, code) => /^"?'/.test(field) && dictionary[code][0] !== "'");
  return (row) => {
    const code = codes[row];
    if (code < 0) return false;
    if (isGuarded[code]) mark();
    out.bytes(encoded[code]);
    return true;
  };
}

/** All the dates of a column are spelled alike, as many readers go by the first. */
function valueWriter(out: TextBuffer, { type, grain }: ExportColumn): (value: number) => void {
  if (type === 'boolean') return (value) => out.ascii(value === 0 ? 'false' : 'true');
  if (type === 'time') return (value) => writeClock(out, Math.round(value * 1000), grain);
  if (type !== 'date') return (value) => out.number(value);

  const days = new Map<number, string>();
  return (value) => {
    const day = Math.floor(value / DAY);
    let text = days.get(day);
    if (text === undefined) days.set(day, (text = new Date(day * DAY).toISOString().split('T')[0]));
    out.ascii(text);
    if (grain === DAY) return;
    out.ascii('T');
    writeClock(out, Math.min(Math.round((value - day * DAY) * 1000), DAY * 1000 - 1), grain);
  };
}

function writeClock(out: TextBuffer, microseconds: number, grain: number): void {
  const seconds = Math.floor(microseconds / 1e6);
  out.digits(Math.floor(seconds / 3600), 2);
  out.byte(COLON);
  out.digits(Math.floor(seconds / 60) % 60, 2);
  out.byte(COLON);
  out.digits(seconds % 60, 2);
  if (grain >= SECOND) return;
  out.byte(POINT);
  if (grain === 1) out.digits((microseconds % 1e6) / 1000, 3);
  else out.digits(microseconds % 1e6, 6);
}
