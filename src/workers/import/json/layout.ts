import { InputError } from '../../../shared/errors.ts';
import { importLimits, type ImportOptions } from '../../../shared/import-options.ts';
import type { Detected } from '../../../shared/receipt.ts';
import { counted, formatBytes, listed, quoted, suggest } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { looksTyped } from '../cells/spelling.ts';
import type { Position } from '../records/cut-records.ts';
import { readBytes, type TextFile } from '../text/text-file.ts';
import { TOO_MANY_KEYS } from './key-tree.ts';
import { type Entry, isList, isObject, Outline } from './outline.ts';
import { withoutPreamble } from './preamble.ts';
import {
  countsRows,
  type Header,
  outerKeysOf,
  writeKeyedColumns,
  writeKeyedRows,
  writeLabelled,
  writeLists,
} from './rearrange.ts';
import { RowWriter } from './row-writer.ts';
import { Scanner } from './scanner.ts';
import { CLOSE_LIST, END, OPEN_LIST, OPEN_OBJECT, opensContainer, QUOTE } from './syntax.ts';
import { findLists, USUAL_KEYS, type Wrapped } from './wrapper.ts';

const FIRST_LOOK_BYTES = 2 ** 22;
const HEADER_KEYS = /^(?:columns|headers?|fields)$/i;

/** Where the rows are: in the user's file, or in a rearranged copy that has one on each line. */
export interface JsonRows extends Position {
  file: TextFile;
  unit?: 'row';
  areLists: boolean;
  /** Just within the list that holds them, or null if they merely follow one another. */
  listStart: number | null;
  /** How many objects are around that list. */
  wrappers: number;
}

export interface JsonLayout {
  rows: JsonRows;
  header: Header;
  /** The key that holds the rows, and the keys before it. */
  wrapper?: { name: string; before: string[] };
  detected: Omit<Detected, 'format'>;
  warnings: string[];
}

export interface JsonInput {
  file: TextFile;
  options: Pick<ImportOptions, 'header' | 'sheet'>;
  scratchPath: string;
}

export function sniffJson(input: JsonInput, context: TaskContext): JsonLayout {
  const { file, skipLines } = withoutPreamble(input.file);
  const layout = findRows({ ...input, file }, skipLines + 1, context);
  if (skipLines > 0) {
    layout.detected.skipLines = skipLines;
    layout.warnings.unshift(`${file.name}: skipped ${counted(skipLines, 'line')} above the JSON.`);
  }
  return layout;
}

/** The file's first value has to be seen whole, unless a list in it holds the rows. */
function findRows(input: JsonInput, firstLine: number, context: TaskContext): JsonLayout {
  const { file } = input;
  const look = (bytes: number): { outline: Outline; root: Entry; isAlone: boolean } => {
    const end = Math.min(file.end, file.start + bytes);
    const scanner = new Scanner(readBytes(file, file.start, end), file.name, firstLine);
    if (!opensContainer(scanner.peek())) throw scanner.unexpected('{ or [');
    const outline = new Outline(scanner, end < file.end || file.isCut === true, context);
    const root = outline.read();
    return { outline, root, isAlone: root.isOpen || scanner.peek() === END };
  };

  let seen = look(FIRST_LOOK_BYTES);
  const isListOfRows = isList(seen.root) && opensContainer(seen.outline.firstWithin(seen.root));
  if (seen.outline.isPartial && seen.isAlone && !isListOfRows) seen = look(importLimits.rowBytes);
  const { outline, root, isAlone } = seen;
  const finder = new LayoutFinder(input, outline);
  if (isObject(root)) return isAlone ? finder.inDocument(root) : finder.inSequence(root);
  const first = outline.firstWithin(root);
  const holdsRows = isAlone && (opensContainer(first) || first === CLOSE_LIST);
  return holdsRows || (first === OPEN_OBJECT && outline.entries(root).every(isObject))
    ? finder.inList(root, 0, null)
    : finder.inSequence(root);
}

class LayoutFinder {
  readonly #input: JsonInput;
  readonly #outline: Outline;

  constructor(input: JsonInput, outline: Outline) {
    this.#input = input;
    this.#outline = outline;
  }

  /** JSON Lines, or values that follow one another in any other way. */
  inSequence(first: Entry): JsonLayout {
    const { file } = this.#input;
    const place = {
      start: file.start + first.start,
      firstLine: first.line,
      listStart: null,
      wrappers: 0,
    };
    return this.#withHeader({ file, ...place, areLists: isList(first) }, first);
  }

  inList(list: Entry, wrappers: number, header: Header): JsonLayout {
    const { file } = this.#input;
    const start = file.start + list.start + 1;
    const areLists = this.#outline.firstWithin(list) === OPEN_LIST;
    const rows = { file, start, firstLine: list.line, areLists, listStart: start, wrappers };
    if (header || !areLists) return { rows, header, detected: {}, warnings: [] };
    const [first] = this.#outline.entries(list);
    return this.#withHeader(rows, first);
  }

  /** The file is one object. */
  inDocument(root: Entry): JsonLayout {
    const outline = this.#outline;
    const members = outline
      .entries(root)
      .take(importLimits.columns + 1)
      .toArray();
    // A preview may stop within the first column.
    const whole = members.length > 1 ? members.filter(({ isOpen }) => !isOpen) : members;
    const isUsual = ({ key }: Entry): boolean => USUAL_KEYS.test(key);
    const lists = findLists(outline, members);

    if (root.isOpen && members.map(({ key }) => key).join() === 'columns,index') {
      throw new InputError(
        `The rows of ${this.#input.file.name} start too far into the file, after a long "index". ` +
          'Import it without a preview, or save it with index=False.',
      );
    }

    const outerKeys = whole.every(isObject) && outerKeysOf(outline, whole);
    const hasUsual = lists.some(({ list, keys }) => isUsual(list) && !/^\d+$/.test(keys[0]));
    if (outerKeys && !hasUsual) {
      return this.#rearranged(root, `the outer keys name the ${outerKeys}`, (writer) =>
        outerKeys === 'rows'
          ? writeKeyedRows(outline, root, writer)
          : writeKeyedColumns(outline, whole, writer),
      );
    }
    if (!hasUsual && this.#areColumns(members, lists)) {
      if (members.length > importLimits.columns) throw outline.scanner.fault(TOO_MANY_KEYS, 1);
      return this.#rearranged(root, 'each key names a column', (writer) =>
        writeLists(outline, whole, writer),
      );
    }
    if (lists.length > 0) return this.#inWrapper(root, lists);
    const warning = `${this.#input.file.name} is one object with no list of rows, and is read as one row.`;
    return { ...this.inSequence(root), warnings: [warning] };
  }

  /** Columns of lists or objects look like wrapped rows, but are as long as the plain ones. */
  #areColumns(members: Entry[], lists: Wrapped[]): boolean {
    if (members.length === 0 || !members.every(isList) || lists.length === members.length) {
      return false;
    }
    if (lists.length === 0) return true;
    const lengthOf = (list: Entry): number => this.#outline.entries(list).reduce((n) => n + 1, 0);
    return new Set(members.map(lengthOf)).size === 1;
  }

  #inWrapper(root: Entry, lists: Wrapped[]): JsonLayout {
    const outline = this.#outline;
    const { file, options } = this.#input;
    const sheets = lists.map(({ keys }) => keys.join('.'));
    const sizes = lists.map(({ list, keys }) => {
      const isFavoured = keys.length === 1 && USUAL_KEYS.test(list.key);
      return list.end - list.start + (isFavoured ? outline.scanner.bytes.length : 0);
    });
    const sheet = options.sheet ?? sheets[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
    if (!sheets.includes(sheet)) {
      throw new InputError(
        `${file.name} has no list of rows called ${quoted(sheet)}. ${suggest(sheet, sheets)}`,
      );
    }
    const { list, keys, siblings, before } = lists[sheets.indexOf(sheet)];

    const heading = siblings.find((entry) => isList(entry) && HEADER_KEYS.test(entry.key));
    const names = heading && outline.firstWithin(list) === OPEN_LIST ? this.#names(heading) : null;
    const index = siblings.find((entry) => isList(entry) && entry.key === 'index');
    const isSplit = names && index && !root.isOpen && keys.length === 1 && siblings.length === 3;
    if (isSplit && !countsRows(outline.entries(index).map((label) => outline.text(label)))) {
      return this.#rearranged(root, '"index" labels the rows of "data"', (writer) =>
        writeLabelled(outline, { names, index, data: list }, writer),
      );
    }

    const layout = this.inList(list, keys.length, names);
    const used = names ? [heading?.key, isSplit && 'index'] : [];
    layout.wrapper = { name: sheet, before: before.filter((key) => !used.includes(key)) };
    if (sheets.length > 1) {
      layout.detected = { ...layout.detected, sheet, sheets };
      layout.warnings.push(
        `${file.name} has several lists of rows: ${listed(sheets.map(quoted), 5)}. ` +
          'Choose one with the import option "sheet".',
      );
    }
    return layout;
  }

  #names(list: Entry): Header {
    const outline = this.#outline;
    const cells = outline
      .whole(list)
      .take(importLimits.columns + 1)
      .toArray();
    if (cells.length > importLimits.columns) throw outline.scanner.fault(TOO_MANY_KEYS, list.line);
    return cells.map((cell) => {
      const name = isObject(cell) && outline.entries(cell).find(({ key }) => key === 'name');
      return outline.text(name || cell);
    });
  }

  /** Among rows that are lists, a first one of nothing but words names the columns. */
  #withHeader(rows: JsonRows, first: Entry): JsonLayout {
    const outline = this.#outline;
    const { file, options } = this.#input;
    if (!rows.areLists || first.isOpen) return { rows, header: null, detected: {}, warnings: [] };
    const isName = (cell: Entry): boolean =>
      cell.opener === QUOTE && !looksTyped(outline.text(cell));
    const hasHeader =
      options.header ??
      (outline.firstWithin(first) === QUOTE && outline.entries(first).every(isName));
    if (!hasHeader) return { rows, header: null, detected: { header: false }, warnings: [] };

    const header = this.#names(first);
    const { scanner } = outline;
    scanner.at = first.start;
    scanner.line = first.line;
    outline.read();
    const warning =
      `${file.name}: the first row is read as the names of the columns. ` +
      'If it is data, set the import option "header" to false.';
    return {
      rows: { ...rows, start: file.start + first.end, firstLine: scanner.line },
      header,
      detected: { header: true },
      warnings: options.header === undefined ? [warning] : [],
    };
  }

  #rearranged(root: Entry, reading: string, write: (writer: RowWriter) => Header): JsonLayout {
    const { file, scratchPath } = this.#input;
    const { bytes } = this.#outline.scanner;
    if (file.start + bytes.length < file.end) {
      throw new InputError(
        `${file.name} is one JSON object in which ${reading}. That layout has a limit of ` +
          `${formatBytes(importLimits.rowBytes)}. Save the table as JSON Lines: in pandas, ` +
          'to_json(path, orient="records", lines=True).',
      );
    }
    const writer = new RowWriter(scratchPath, bytes);
    const header = write(writer);
    const copy = { name: file.name, path: scratchPath, start: 0, end: writer.flush() };
    const place = { start: 0, firstLine: 1, listStart: null, wrappers: 0 };
    const warnings = [`${file.name} is read as a table in which ${reading}.`];
    if (root.isOpen) {
      warnings.push(`The preview has only the start of ${file.name}, and may lack columns.`);
    }
    const rows: JsonRows = { file: copy, unit: 'row', areLists: header !== null, ...place };
    return { rows, header, detected: {}, warnings };
  }
}
