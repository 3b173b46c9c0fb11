import { importLimits } from '../../../shared/import-options.ts';
import { counted, formatCount, freeName, quoted } from '../../../shared/wording.ts';
import { TOO_MANY_KEYS } from './key-tree.ts';
import { type Entry, isObject, type Outline } from './outline.ts';
import type { RowWriter } from './row-writer.ts';
import { OPEN_LIST, OPEN_OBJECT, QUOTE } from './syntax.ts';

/* The layouts in which a row's cells are not side by side, each written out as rows. */

const MOST_CELLS = 2 ** 25;
const MOST_LABELS = 2 ** 22;
const SAMPLED = 200;

/** The names of the cells of the rows that were written, or null if those are objects. */
export type Header = string[] | null;

/** Labels that only count the rows say nothing, and are left out. */
export function countsRows(labels: Iterable<string>): boolean {
  let next: number | undefined;
  for (const label of labels) {
    next ??= label === '1' ? 1 : 0;
    if (label !== String(next++)) return false;
  }
  return true;
}

function labelName(names: Iterable<string>): string {
  const taken = new Set(names);
  return freeName('index', (name) => taken.has(name));
}

/** `{"a": [1, 2], "b": [3, 4]}` */
export function writeLists(outline: Outline, columns: Entry[], writer: RowWriter): Header {
  const cursors = columns.map((column) => outline.whole(column));
  for (let rows = 0; ; rows++) {
    const cells = cursors.map((cursor) => cursor.next().value as Entry | undefined);
    if (!cells.every((cell) => cell !== undefined)) {
      const longer = cells.findIndex((cell) => cell !== undefined);
      if (longer < 0) return columns.map(({ key }) => key);
      const shorter = columns[cells.indexOf(undefined)];
      throw outline.scanner.fault(
        `${quoted(shorter.key)} has ${counted(rows, 'value')}, but ${quoted(columns[longer].key)} ` +
          'has more. Give every column a value for each row, with null where it has none.',
        shorter.line,
      );
    }
    cells.forEach(({ start, end }, column) => {
      writer.write(column === 0 ? '[' : ',');
      writer.copy(start, end);
    });
    writer.write(']\n');
  }
}

/** `{"columns": ["a"], "index": ["x", "y"], "data": [[1], [2]]}` */
export function writeLabelled(
  outline: Outline,
  { names, index, data }: { names: string[]; index: Entry; data: Entry },
  writer: RowWriter,
): Header {
  const labels = outline.entries(index);
  const mismatch = (): Error =>
    outline.scanner.fault(
      `"index" does not have one label for each list in ${quoted(data.key)}. Export the file again.`,
      index.line,
    );
  for (const row of outline.entries(data)) {
    const label = labels.next();
    if (label.done || row.opener !== OPEN_LIST) throw mismatch();
    writer.write('[');
    writer.copy(label.value.start, label.value.end);
    if (names.length > 0) writer.write(',');
    writer.copy(row.start + 1, row.end);
    writer.write('\n');
  }
  if (!labels.next().done) throw mismatch();
  return [labelName(names), ...names];
}

/** `{"a": {"0": 1, "1": 2}, "b": {"0": 3, "1": 4}}` */
export function writeKeyedColumns(outline: Outline, columns: Entry[], writer: RowWriter): Header {
  const { scanner } = outline;
  const rowOf = new Map<string, number>();
  const mostRows = Math.min(MOST_LABELS, Math.floor(MOST_CELLS / columns.length));
  if (columns.length > importLimits.columns) throw scanner.fault(TOO_MANY_KEYS, 1);

  // For each column, where each row's value starts. No value starts at 0.
  const starts = columns.map((column) => {
    let found = new Int32Array(rowOf.size + 16);
    for (const { key, start, line } of outline.whole(column)) {
      const row = rowOf.get(key) ?? rowOf.size;
      rowOf.set(key, row);
      if (row >= mostRows) {
        throw scanner.fault(
          `with these columns, the layout has a limit of ${formatCount(mostRows)} rows. ` +
            'Save the table as JSON Lines.',
          line,
        );
      }
      if (row >= found.length) {
        const larger = new Int32Array(2 * row);
        larger.set(found);
        found = larger;
      }
      if (found[row] !== 0) {
        throw scanner.fault(
          `${quoted(column.key)} has two values for the row ${quoted(key)}. Remove one.`,
          line,
        );
      }
      found[row] = start;
    }
    return found;
  });

  const hasLabels = !countsRows(rowOf.keys());
  for (const [label, row] of rowOf) {
    writer.write(hasLabels ? `[${JSON.stringify(label)},` : '[');
    starts.forEach((found, column) => {
      if (column > 0) writer.write(',');
      if (!found[row]) return writer.write('null');
      scanner.at = found[row];
      writer.copy(found[row], outline.read().end);
    });
    writer.write(']\n');
  }
  const names = columns.map(({ key }) => key);
  return hasLabels ? [labelName(names), ...names] : names;
}

/** `{"x": {"a": 1, "b": 3}, "y": {"a": 2, "b": 4}}` */
export function writeKeyedRows(outline: Outline, root: Entry, writer: RowWriter): Header {
  const names = new Set<string>();
  for (const row of outline.whole(root)) {
    if (!isObject(row)) {
      throw outline.scanner.fault(
        `${quoted(row.key)} is not a row in { }, as the keys before it are. Remove it.`,
        row.line,
      );
    }
    for (const { key } of outline.entries(row)) if (key.startsWith('index')) names.add(key);
  }
  const hasLabels = !countsRows(outline.whole(root).map(({ key }) => key));
  const name = JSON.stringify(labelName(names));
  for (const row of outline.whole(root)) {
    writer.write(hasLabels ? `{${name}:${JSON.stringify(row.key)}` : '{');
    if (hasLabels && outline.firstWithin(row) === QUOTE) writer.write(',');
    writer.copy(row.start + 1, row.end);
    writer.write('\n');
  }
  return null;
}

/**
 * What the outer keys of an object of objects name. Rows are numbered, a column has values of one
 * kind, and a table is longer than it is wide. Objects with nothing in common make no table.
 */
export function outerKeysOf(outline: Outline, members: Entry[]): 'columns' | 'rows' | null {
  const groups = members
    .slice(0, SAMPLED)
    .map((member) => outline.whole(member).take(SAMPLED).toArray());
  const cells = groups.flat();
  const crossGroups = [...Map.groupBy(cells, ({ key }) => key).values()];
  const areNumbered = (entries: Entry[]): boolean => entries.every(({ key }) => /^\d+$/.test(key));
  if (cells.length === 0) return null;
  if (areNumbered(cells)) return 'columns';
  if (areNumbered(members)) return 'rows';
  if (crossGroups.length === cells.length) return null;

  const isUniform = (group: Entry[]): boolean =>
    new Set(group.map(kindOf).filter((kind) => kind !== 'null')).size <= 1;
  const mayBeColumns = groups.every(isUniform);
  if (mayBeColumns !== crossGroups.every(isUniform)) return mayBeColumns ? 'columns' : 'rows';
  return members.length <= crossGroups.length && members.length < SAMPLED ? 'columns' : 'rows';
}

function kindOf({ opener }: Entry): string {
  if (opener === QUOTE || opener === OPEN_LIST || opener === OPEN_OBJECT) return String(opener);
  const letter = String.fromCharCode(opener);
  if (letter === 'n' || letter === 'N') return 'null';
  return letter === 't' || letter === 'f' ? 'boolean' : 'number';
}
