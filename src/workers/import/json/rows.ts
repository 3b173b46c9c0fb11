import type { Example, Sighting } from '../../../shared/cell-evidence.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { type ChunkPlan, readChunk } from '../cells/read-chunk.ts';
import type { ByteRange } from '../delimited/cut.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { noSighting, sight } from '../records/sighting.ts';
import { SparseCells } from '../records/sparse-cells.ts';
import { changedWhileRead, readBytes, SPACE } from '../text/text-file.ts';
import { type KeyNode, type KeyPath, KeyTree } from './key-tree.ts';
import type { JsonRows } from './layout.ts';
import { EndOfText, Scanner } from './scanner.ts';
import { CLOSE_LIST, CLOSE_OBJECT, COMMA, END, OPEN_LIST, OPEN_OBJECT, QUOTE } from './syntax.ts';

export interface JsonBlock {
  rows: JsonRows;
  range: ByteRange;
}

export interface JsonSurvey {
  leaves: { path: KeyPath; hasValue: boolean }[];
  repeatedKeys: Sighting;
}

/** Checks a block, and finds its keys. */
export function surveyJson(input: JsonBlock, context: TaskContext): JsonSurvey {
  const reader = new RowReader(input, null);
  reader.read(context);
  const leaves = reader.keys.leaves.map(({ path, hasValue }) => ({ path, hasValue }));
  return { leaves, repeatedKeys: reader.repeatedKeys };
}

export function parseJson(
  input: JsonBlock & { columns: KeyPath[]; plan: ChunkPlan },
  context: TaskContext,
): ParsedChunk {
  const reader = new RowReader(input, input.columns);
  const cells = reader.read(context);
  const { short } = reader;
  const irregularities = short.count > 0 ? { short } : {};
  return { ...readChunk(cells, input.plan, context), irregularities };
}

/** Text is decoded where it lies, for it never grows. Without columns, no cell is kept. */
class RowReader {
  readonly keys: KeyTree;
  readonly repeatedKeys = noSighting();
  readonly short = noSighting();
  readonly #rows: JsonRows;
  readonly #scanner: Scanner;
  readonly #cells: SparseCells;
  readonly #isSurvey: boolean;
  #needsComma: boolean;
  #objects = 0;

  constructor({ rows, range }: JsonBlock, columns: KeyPath[] | null) {
    const { file, unit } = rows;
    const bytes = readBytes(file, range.start, range.end);
    this.#rows = rows;
    this.#scanner = new Scanner(bytes, file.name, range.firstLine, unit);
    this.#cells = new SparseCells(bytes, columns?.length ?? 0, { file: file.name, unit });
    this.#isSurvey = columns === null;
    this.#needsComma = rows.listStart !== null && range.start > rows.listStart;
    this.keys = new KeyTree(this.#scanner, columns ?? []);
  }

  read(context: TaskContext): SparseCells {
    const scanner = this.#scanner;
    while (scanner.peek() !== END) {
      if (this.#cells.rows % 256 === 0) context.report(scanner.at / scanner.bytes.length);
      if (this.#needsComma) {
        if (!scanner.take(COMMA)) throw scanner.unexpected('a comma or ]');
        if (scanner.peek() === END) {
          throw scanner.fault(
            'no row follows the last comma. Remove it or, if the file is truncated, download or ' +
              'export it again.',
          );
        }
      }
      this.#needsComma = this.#rows.listStart !== null;

      const { at, line } = scanner;
      this.#cells.startRow(line);
      try {
        this.#readRow();
      } catch (error) {
        if (error instanceof EndOfText) this.#checkSize('row', scanner.bytes.length - at, line);
        throw error;
      }
      this.#checkSize('row', scanner.at - at, line);
    }
    return this.#cells;
  }

  #readRow(): void {
    const scanner = this.#scanner;
    const { root } = this.keys;
    const { areLists } = this.#rows;
    if (scanner.peek() !== (areLists ? OPEN_LIST : OPEN_OBJECT)) {
      throw scanner.unexpected(areLists ? 'a row in [ ]' : 'a row in { }');
    }
    if (!areLists) return this.#readValue(root, 1);

    const { line } = scanner;
    let width = 0;
    if (scanner.enter(CLOSE_LIST, 1)) {
      do this.#readValue(root.child(width++), 2);
      while (scanner.hasMore(CLOSE_LIST));
    }
    if (width < root.children.size) sight(this.short, () => this.#example('', line));
  }

  #readMembers(parent: KeyNode, depth: number): void {
    const owner = this.#objects++;
    let previous: KeyNode | undefined;
    do {
      const node = this.keys.readKey(parent, previous);
      if (node.lastOwner === owner) {
        sight(this.repeatedKeys, () => this.#example(node.path.join('.'), this.#scanner.line));
      }
      node.lastOwner = owner;
      this.#readValue(node, depth + 1);
      previous = node;
    } while (this.#scanner.hasMore(CLOSE_OBJECT));
  }

  #readValue(node: KeyNode, depth: number): void {
    const scanner = this.#scanner;
    const byte = scanner.peek();
    const { at: start, line } = scanner;
    if (byte === OPEN_OBJECT) {
      if (scanner.enter(CLOSE_OBJECT, depth)) this.#readMembers(node, depth);
      else if (node !== this.keys.root) this.#setMissing(node);
      return;
    }

    if (byte === QUOTE) {
      const end = scanner.skipString();
      if (this.#keeps(node))
        this.#cells.setText(node.column, start + 1, this.#unescape(start, end));
    } else if (byte === OPEN_LIST) {
      scanner.skipValue(depth);
      if (this.#keeps(node)) this.#cells.setText(node.column, start, this.#compact(start));
    } else {
      const word = scanner.readWord();
      if (word === null || Number.isNaN(word)) this.#setMissing(node);
      else if (!this.#keeps(node)) this.#checkSize('cell', scanner.at - start, line);
      else if (word === 'inexact') this.#cells.setText(node.column, start, scanner.at);
      else if (typeof word === 'number') this.#cells.setValue(node.column, 'number', word);
      else this.#cells.setValue(node.column, 'boolean', Number(word));
      return;
    }
    this.#checkSize('cell', scanner.at - start - 2, line);
  }

  /** Notes that there is a value at the node, and says whether to store it. */
  #keeps(node: KeyNode): boolean {
    if (!node.isLeaf) this.keys.addLeaf(node);
    node.hasValue = true;
    if (this.#isSurvey) return false;
    if (node.column < 0) throw changedWhileRead(this.#rows.file.name);
    return true;
  }

  #setMissing(node: KeyNode): void {
    if (!node.isLeaf) this.keys.addLeaf(node);
    if (node.column >= 0) this.#cells.setMissing(node.column);
  }

  /** Gives the new end of the string whose opening quote is at `quote`. */
  #unescape(quote: number, end: number): number {
    const scanner = this.#scanner;
    if (!scanner.isEscaped) return end;
    const start = quote + 1;
    return start + scanner.bytes.write(scanner.decode(start, end), start, end - start);
  }

  /** Rewrites the list just passed, so that equal lists are equal text. Gives its new end. */
  #compact(start: number): number {
    const scanner = this.#scanner;
    const { bytes, at: end } = scanner;
    let to = start;
    for (let from = start; from < end;) {
      if (bytes[from] !== QUOTE) {
        if (bytes[from] > SPACE) bytes[to++] = bytes[from];
        from++;
        continue;
      }
      scanner.at = from;
      const close = scanner.skipString();
      const plain = scanner.isEscaped ? JSON.stringify(scanner.decode(from + 1, close)) : '';
      const fits = plain !== '' && Buffer.byteLength(plain) <= scanner.at - from;
      to += fits ? bytes.write(plain, to) : bytes.copy(bytes, to, from, scanner.at);
      from = scanner.at;
    }
    scanner.at = end;
    return to;
  }

  #checkSize(part: 'cell' | 'row', bytes: number, line: number): void {
    const limit = part === 'cell' ? importLimits.cellBytes : importLimits.rowBytes;
    if (bytes <= limit) return;
    throw this.#scanner.fault(
      `a ${part} is longer than the limit of ${formatBytes(limit)}. Shorten it, or look for a ` +
        'quote or a bracket that is never closed.',
      line,
    );
  }

  #example(text: string, line: number): Example {
    const { file, unit } = this.#rows;
    return { file: file.name, line, text, ...(unit && { unit }) };
  }
}
