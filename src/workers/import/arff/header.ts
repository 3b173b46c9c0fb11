import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { formatBytes, formatCount, quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { nameColumns } from '../column-names.ts';
import type { Position } from '../records/cut-records.ts';
import { Lines } from '../records/lines.ts';
import { CARRIAGE_RETURN, LINE_FEED, readBytes, type TextFile } from '../text/text-file.ts';
import { compileDateFormat } from './date-format.ts';
import { CLOSE_BRACE, COMMA, END, Fields, OPEN_BRACE, PERCENT, Until } from './fields.ts';

const FIRST_LOOK_BYTES = 2 ** 20;

export interface Attribute {
  name: string;
  type: ColumnType;
  /** Of a nominal attribute. */
  values?: string[];
  /** Of a date or a time. Empty for ISO 8601. */
  format?: string;
}

/** Its position is that of the line after `@data`. */
export interface ArffHeader extends Position {
  attributes: Attribute[];
  warnings: string[];
}

export function readArffHeader(file: TextFile, context: TaskContext): ArffHeader {
  for (const most of [FIRST_LOOK_BYTES, importLimits.rowBytes]) {
    const end = Math.min(file.end, file.start + most);
    const bytes = readBytes(file, file.start, end);
    const isPartial = end < file.end || file.isCut;
    const header = parseHeader(file, isPartial ? wholeLines(bytes) : bytes, context);
    if (header) return header;
  }
  if (file.isCut) {
    throw new InputError(
      `The rows of ${file.name} start too far into the file for a preview. Import it without one.`,
    );
  }
  const limit = formatBytes(importLimits.rowBytes);
  const isLong = file.end - file.start > importLimits.rowBytes;
  throw new InputError(
    `${file.name} has no @data line${isLong ? ` within the limit of ${limit} for a header` : ''}. ` +
      'Add one above the rows or, if the file is truncated, download it again.',
  );
}

function wholeLines(bytes: Buffer): Buffer {
  const lastReturn = bytes.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN);
  return bytes.subarray(0, Math.max(bytes.lastIndexOf(LINE_FEED), lastReturn) + 1);
}

function parseHeader(file: TextFile, bytes: Buffer, context: TaskContext): ArffHeader | null {
  const lines = new Lines(bytes, 1, PERCENT, context);
  const fields = new Fields(bytes, file.name, lines);
  const attributes: Attribute[] = [];
  const warnings: string[] = [];
  while (lines.next()) {
    fields.rewind();
    const keyword = fields.read(Until.blank).text().toLowerCase();
    if (keyword === '@relation') continue;
    if (keyword === '@attribute') {
      const attribute = readAttribute(fields, (text) => warnings.push(`${file.name}: ${text}`));
      if (attributes.push(attribute) <= importLimits.columns) continue;
      throw fields.fault(
        `there are more attributes than the limit of ${formatCount(importLimits.columns)} ` +
          'columns. Leave some out.',
      );
    }
    if (keyword !== '@data' || attributes.length === 0) {
      fields.rewind();
      throw fields.unexpected(attributes.length === 0 ? '@attribute' : '@attribute or @data');
    }
    if (fields.peek() !== END) throw fields.unexpected('the end of the line');

    const written = attributes.map(({ name }) => name);
    const names = nameColumns(file.name, written, written.length, warnings);
    return {
      attributes: attributes.map((attribute, at) => ({ ...attribute, name: names[at] })),
      warnings,
      start: file.start + lines.following,
      firstLine: lines.line + 1,
    };
  }
  return null;
}

function readAttribute(fields: Fields, warn: (text: string) => void): Attribute {
  const name = fields.read(Until.blank + Until.openBrace).text();
  if (fields.take(OPEN_BRACE)) return { name, type: 'text', values: readNominal(fields) };

  const kind = fields.read(Until.blank).text();
  // A range may follow, as in "real [0, 1]".
  if (/^(?:numeric|real|integer)(?:$|\[)/i.test(kind)) return { name, type: 'number' };
  if (/^string$/i.test(kind)) return { name, type: 'text' };
  if (/^relational$/i.test(kind)) {
    throw fields.fault(
      `${quoted(name)} is relational: each of its cells is a table. Flatten it first, for ` +
        "example with Weka's MultiInstanceToPropositional filter.",
    );
  }
  if (!/^date$/i.test(kind)) {
    throw fields.fault(
      `${quoted(name)} has the type ${quoted(kind)}. Use numeric, string, date or a list in { }, ` +
        'and put quotes around a name that has spaces.',
    );
  }

  const format = fields.read(Until.comma).text();
  const compiled = compileDateFormat(format);
  if (!compiled) {
    warn(
      `${quoted(name)} is kept as text, because its format ${quoted(format)} is not understood.`,
    );
    return { name, type: 'text' };
  }
  if (compiled.hasShortYear) warn(`two-digit years in ${quoted(name)} are read as 1969 to 2068.`);
  return { name, type: compiled.type, format };
}

function readNominal(fields: Fields): string[] {
  const values: string[] = [];
  while (!fields.take(CLOSE_BRACE)) {
    if (fields.peek() === END) throw fields.unexpected('}');
    const value = fields.read(Until.closeBrace).text();
    if (value !== '' || fields.isQuoted) values.push(value);
    fields.take(COMMA);
  }
  return values;
}
