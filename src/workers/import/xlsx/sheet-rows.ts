import type { TaskContext } from '../../pool/context.ts';
import { damaged } from '../archive/faults.ts';
import { referenceTo } from './references.ts';
import { SharedStrings } from './shared-strings.ts';
import {
  checkRowLength,
  type ParsedValue,
  type SheetParser,
  type SheetRow,
} from './sheet-parser.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { readXml } from './xml-part.ts';

/** The rows of a sheet that are not blank. Checksums are checked only if all of them are taken. */
export async function* readRows(
  { file, sharedStrings }: Workbook,
  sheet: Sheet,
  parser: SheetParser,
  scratchPath: string,
  context: TaskContext,
): AsyncGenerator<SheetRow> {
  const strings = new SharedStrings(file, sharedStrings, scratchPath);
  try {
    for await (const fraction of readXml(file, sheet.part, parser)) {
      context.report(fraction);
      await strings.loadThrough(parser.highestShared, context);
      // One row at a time, because a few bytes of XML can stand for a very long text.
      for (const parsed of parser.takeRows()) {
        const row = withTexts(file.name, parsed, strings);
        if (row.values.length > 0) yield row;
      }
    }
    if (parser.highestShared >= 0) await strings.loadThrough(Infinity, context);
  } finally {
    await strings.close();
  }
}

function withTexts(file: string, parsed: SheetRow<ParsedValue>, strings: SharedStrings): SheetRow {
  const row: SheetRow = { ...parsed, columns: [], values: [] };
  let length = 0;
  parsed.values.forEach((cell, at) => {
    const column = parsed.columns[at];
    if (cell.kind === 'shared') {
      const text = strings.at(cell.value);
      if (text === undefined) {
        throw damaged(file, `the text of cell ${referenceTo(column, row.number)} is missing`);
      }
      checkRowLength(file, row.number, (length += text.length));
      if (text.trim() === '') return;
      row.values.push({ kind: 'text', value: text });
    } else row.values.push(cell);
    row.columns.push(column);
  });
  return row;
}
