import { InputError } from '../../../shared/errors.ts';
import type { ImportOptions } from '../../../shared/import-options.ts';
import type { Change, Detected } from '../../../shared/receipt.ts';
import { quoted } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { type Allowance, checkExpansion } from '../archive/expansion.ts';
import type { PackedFile } from '../archive/faults.ts';
import { ScratchFile } from '../archive/scratch-file.ts';
import type { ZipEntry } from '../archive/zip-directory.ts';
import { nameColumns } from '../column-names.ts';
import { textOf } from './cell-values.ts';
import { chooseSheet } from './choose-sheet.ts';
import { findLayout, type SheetLayout } from './layout.ts';
import { Remarks } from './remarks.ts';
import { SheetParser, type SheetRow } from './sheet-parser.ts';
import { readRows } from './sheet-rows.ts';
import { type Span, SpoolWriter } from './spool.ts';
import { readWorkbook } from './workbook.ts';

/** The first rows, from which the layout is found, end at either of these. */
const HEAD_ROWS = 500;
const HEAD_BYTES = 2 ** 22;
const BYTES_PER_CELL = 32;

export interface SpoolInput {
  file: PackedFile;
  entries: ZipEntry[];
  options: ImportOptions;
  allowance: Allowance;
  /** Where the spool goes. Other scratch files take names that start with it. */
  spoolPath: string;
  isPreview: boolean;
}

export interface SpooledSheet {
  names: string[];
  /** For each name, its column in the sheet. */
  columns: number[];
  spans: Span[];
  /** How many of the spans hold the first rows. */
  sampleSpans: number;
  /** The sheet has rows beyond the spool. */
  isCut: boolean;
  detected: Detected;
  warnings: string[];
  changes: Change[];
}

/** A column belongs to the table if any row of it has a cell there, however far down. */
export async function spoolSheet(input: SpoolInput, context: TaskContext): Promise<SpooledSheet> {
  const { file, options, spoolPath } = input;
  const warnings: string[] = [];
  const workbook = await readWorkbook(file, input.entries, context);
  const sheet = await chooseSheet(workbook, options.sheet, warnings, context);
  const remarks = new Remarks(file.name);
  const parser = new SheetParser(workbook, (range) => remarks.noteMerge(range));
  const rows = readRows(workbook, sheet, parser, spoolPath, context);
  const output = new ScratchFile(spoolPath);
  try {
    const { head, isAll } = await takeHead(rows, options.skipLines ?? 0);
    if (head.length === 0) {
      const below = options.skipLines ? ` below row ${options.skipLines}` : '';
      throw new InputError(
        `The sheet ${quoted(sheet.name)} of ${file.name} is empty${below}. Choose one with a ` +
          'table, with the import option "sheet".',
      );
    }
    const layout = findLayout(file.name, head, options);
    remarks.startTable(layout.topRow);
    const table = new TableCopy(layout, output, remarks, input.allowance);
    for (const row of layout.rows) table.add(row);
    const sampleSpans = table.spool.spans.length;
    if (!input.isPreview) for await (const row of rows) table.add(row);
    output.flush();

    warnings.push(...layout.warnings);
    const columns = table.columns();
    const names = nameColumns(file.name, table.header(columns), columns.length, warnings);
    const namesByColumn = new Map(columns.map((column, at) => [column, names[at]]));
    const { formulas, zeroFormulas } = parser;
    const isStale = workbook.wantsCalculation && formulas > 0 && zeroFormulas === formulas;
    return {
      names,
      columns,
      spans: table.spool.spans,
      sampleSpans,
      isCut: input.isPreview && !isAll,
      detected: {
        format: 'xlsx',
        sheet: sheet.name,
        sheets: workbook.sheets.map(({ name }) => name),
        skipLines: layout.skipLines,
        header: layout.header !== null,
      },
      warnings: [...warnings, ...remarks.warnings(namesByColumn, isStale)],
      changes: [...layout.changes, ...remarks.changes(namesByColumn)],
    };
  } finally {
    output.close();
    await rows.return(undefined);
  }
}

/** Leaves `rows` open, which a loop over them would not. */
async function takeHead(
  rows: AsyncGenerator<SheetRow>,
  skipLines: number,
): Promise<{ head: SheetRow[]; isAll: boolean }> {
  const head: SheetRow[] = [];
  let bytes = 0;
  while (head.length < HEAD_ROWS && (bytes < HEAD_BYTES || head.length < 2)) {
    const next = await rows.next();
    if (next.done) return { head, isAll: true };
    if (next.value.number <= skipLines) continue;
    head.push(next.value);
    for (const cell of next.value.values) bytes += BYTES_PER_CELL + textOf(cell).length;
  }
  return { head, isAll: false };
}

/** Copies the table's rows to the spool, and learns which columns they use. */
class TableCopy {
  readonly spool: SpoolWriter;
  readonly #header: SheetRow | null;
  readonly #output: ScratchFile;
  readonly #remarks: Remarks;
  readonly #allowance: Allowance;
  readonly #used: Set<number>;

  constructor(layout: SheetLayout, output: ScratchFile, remarks: Remarks, allowance: Allowance) {
    this.spool = new SpoolWriter(output, layout.dataRow);
    this.#header = layout.header;
    this.#output = output;
    this.#remarks = remarks;
    this.#allowance = allowance;
    this.#used = new Set(layout.header?.columns);
  }

  add(row: SheetRow): void {
    if (this.#repeatsHeader(row)) return this.spool.addRepeatedHeader(row.number);
    for (const column of row.columns) this.#used.add(column);
    this.#remarks.noteRow(row);
    this.spool.addRow(row);
    // Shared texts are written out in full, so the spool can outgrow the XML without bound.
    checkExpansion(this.#allowance, this.#output.size);
  }

  columns(): number[] {
    return [...this.#used].sort((a, b) => a - b);
  }

  header(columns: number[]): string[] | null {
    const header = this.#header;
    if (!header) return null;
    const written = new Map(header.values.map((cell, at) => [header.columns[at], textOf(cell)]));
    return columns.map((column) => written.get(column) ?? '');
  }

  /** With one column, or numbers for names, such a row could be data. */
  #repeatsHeader({ columns, values }: SheetRow): boolean {
    const header = this.#header;
    if (!header || values.length < 2 || values.length !== header.values.length) return false;
    return (
      header.values.every(
        ({ value }, at) => value === values[at].value && header.columns[at] === columns[at],
      ) && values.some(({ kind, value }) => kind === 'text' && /\p{L}/u.test(value))
    );
  }
}
