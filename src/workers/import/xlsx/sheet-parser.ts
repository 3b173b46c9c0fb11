import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes, formatCount, quoted } from '../../../shared/wording.ts';
import { damaged } from '../archive/faults.ts';
import { CellText, unescapeText } from './cell-text.ts';
import { type CellValue, readIsoDate, readNumber } from './cell-values.ts';
import { PLAIN } from './number-formats.ts';
import { columnOf, referenceTo, rowOf } from './references.ts';
import type { Workbook } from './workbook.ts';
import { type Attributes, isTrue, type XmlHandler } from './xml-part.ts';

/** Excel's last row. Other programs write on beyond it, but none leaps there. */
const LAST_ROW = 2 ** 20;

/** A shared text is still only its number in the workbook's table. */
export type ParsedValue = CellValue | { kind: 'shared'; value: number };

/** The cells of a row that hold something, from left to right. */
export interface SheetRow<Value = CellValue> {
  /** As the sheet shows it, from 1. */
  number: number;
  isHidden: boolean;
  columns: number[];
  values: Value[];
}

/** Turns a sheet's XML into rows, which wait here until they are taken. */
export class SheetParser implements XmlHandler {
  highestShared = -1;
  formulas = 0;
  /** Of the formulas, those whose saved result is 0. */
  zeroFormulas = 0;
  readonly #workbook: Workbook;
  readonly #onMerge: (range: string) => void;
  readonly #text = new CellText(() => this.#place());
  #finished: SheetRow<ParsedValue>[] = [];
  #row: SheetRow<ParsedValue> = { number: 0, isHidden: false, columns: [], values: [] };
  #rowLength = 0;
  #isNumbered = false;
  #isInData = false;
  #column = -1;
  #cell: Attributes = {};
  #hasFormula = false;

  constructor(workbook: Workbook, onMerge: (range: string) => void = () => undefined) {
    this.#workbook = workbook;
    this.#onMerge = onMerge;
  }

  takeRows(): SheetRow<ParsedValue>[] {
    const rows = this.#finished;
    this.#finished = [];
    return rows;
  }

  open(name: string, attributes: Attributes): void {
    if (!this.#isInData) {
      if (name === 'sheetData') this.#isInData = true;
      else if (name === 'mergeCell') this.#onMerge(attributes.ref ?? '');
    } else if (name === 'c') this.#openCell(attributes);
    else if (name === 'row') this.#openRow(attributes);
    else if (name === 'f') this.#hasFormula = true;
    else this.#text.open(name);
  }

  text(text: string): void {
    this.#text.add(text);
  }

  close(name: string): void {
    if (!this.#isInData) return;
    if (name === 'c') this.#closeCell();
    else if (name === 'row' && this.#row.values.length > 0) this.#finished.push(this.#row);
    else if (name === 'sheetData') this.#isInData = false;
    else this.#text.close(name);
  }

  #openRow({ r: written, hidden }: Attributes): void {
    this.#row = { number: this.#row.number + 1, isHidden: isTrue(hidden), columns: [], values: [] };
    this.#isNumbered = false;
    this.#rowLength = 0;
    this.#column = -1;
    if (written !== undefined) this.#numberRow(Number(written));
  }

  #numberRow(number: number): void {
    const next = this.#row.number;
    if (!Number.isInteger(number) || number < next || number > Math.max(next, LAST_ROW)) {
      throw this.#damaged(`its rows are out of order after row ${next - 1}`);
    }
    this.#row.number = number;
    this.#isNumbered = true;
  }

  #openCell(attributes: Attributes): void {
    const { r: reference } = attributes;
    if (reference !== undefined && !this.#isNumbered) this.#numberRow(rowOf(reference));
    const column = reference === undefined ? this.#column + 1 : columnOf(reference);
    if (column <= this.#column || this.#row.number === 0) {
      throw this.#damaged(`the cells of row ${this.#row.number} are out of order`);
    }
    if (column >= importLimits.columns) {
      throw new InputError(
        `${this.#workbook.file.name}, row ${this.#row.number}: the row has more than the limit ` +
          `of ${formatCount(importLimits.columns)} columns. Leave some columns out.`,
      );
    }
    this.#column = column;
    this.#cell = attributes;
    this.#hasFormula = false;
  }

  #closeCell(): void {
    const text = this.#text.take();
    this.#rowLength += text.length;
    checkRowLength(this.#workbook.file.name, this.#row.number, this.#rowLength);
    if (this.#hasFormula) {
      this.formulas++;
      if (text === '0') this.zeroFormulas++;
    }
    const value = this.#valueOf(text);
    if (!value) return;
    this.#row.columns.push(this.#column);
    this.#row.values.push(value);
  }

  #valueOf(written: string): ParsedValue | null {
    const { t: type = 'n', s: style = '0' } = this.#cell;
    const text = written.trim();
    if (type === 'str' || type === 'inlineStr') {
      return text === '' ? null : { kind: 'text', value: unescapeText(written) };
    }
    if (text === '') return this.#hasFormula ? { kind: 'uncalculated', value: '' } : null;

    const format = this.#workbook.formats[Number(style)] ?? PLAIN;
    if (type === 'n') return readNumber(text, format, this.#workbook.countsFrom1904);
    if (type === 's' && /^\d+$/.test(text)) {
      this.highestShared = Math.max(this.highestShared, Number(text));
      return { kind: 'shared', value: Number(text) };
    }
    if (type === 'b' && /^(?:[01]|true|false)$/i.test(text)) {
      return { kind: 'boolean', value: Number(isTrue(text.toLowerCase())) };
    }
    if (type === 'e') return { kind: 'error', value: text };
    if (type === 'd') return readIsoDate(text, format);
    const reference = referenceTo(this.#column, this.#row.number);
    throw this.#damaged(`cell ${reference} has ${quoted(text)} under the type ${quoted(type)}`);
  }

  #place(): string {
    return `${this.#workbook.file.name}, cell ${referenceTo(this.#column, this.#row.number)}`;
  }

  #damaged(cause: string): InputError {
    return damaged(this.#workbook.file.name, cause);
  }
}

export function checkRowLength(file: string, row: number, length: number): void {
  if (length <= importLimits.rowBytes) return;
  throw new InputError(
    `${file}, row ${row}: the row is longer than the limit of ` +
      `${formatBytes(importLimits.rowBytes)}. Shorten its cells.`,
  );
}
