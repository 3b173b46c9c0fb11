import { z } from 'zod';
import type { Chunk } from '../../../shared/chunks.ts';
import { InputError } from '../../../shared/errors.ts';
import { type ColumnType, toCell } from '../../../shared/table.ts';
import { formatCount } from '../../../shared/wording.ts';
import { pack, unpack } from '../../model/packing.ts';
import type { TaskContext } from '../../pool/context.ts';
import { decodeColumn } from '../../table/codec.ts';
import type { Column } from '../../table/column.ts';
import { compactText, takeRows } from '../../table/select.ts';
import { Tallies, type Aid, type RowStep, type Tally } from '../row-step.ts';

/** Every thread holds the keys in a map. */
const MOST_ROWS = 5_000_000;
const LOOKUPS_KEPT = 4;

type Key = string | number;

/** The key's column and then the added ones, with a row for each different key. */
const packedSchema = z.array(
  z.union([
    z.object({ values: z.instanceof(Float64Array) }),
    z.object({ codes: z.instanceof(Uint32Array), dictionary: z.array(z.string()) }),
  ]),
);

interface Lookup {
  rowOf: Map<Key, number>;
  columns: Column[];
}

function keyAt(column: Column, row: number): Key | undefined {
  if (column.kind === 'text') return column.dictionary[column.codes[row]];
  return Number.isNaN(column.values[row]) ? undefined : column.values[row];
}

function show(key: Key, type: ColumnType): string {
  return typeof key === 'string' ? key : String(toCell(type, key));
}

function joinChunks(parts: Column[], rows: number): Column {
  let first = 0;
  if (parts.every((part) => part.kind === 'numbers')) {
    const values = new Float64Array(rows);
    for (const part of parts)
      values.set(part.values, (first += part.values.length) - part.values.length);
    return { kind: 'numbers', values };
  }
  const codes = new Int32Array(rows);
  const dictionary: string[] = [];
  for (const part of parts.filter((each) => each.kind === 'text')) {
    for (const code of part.codes) codes[first++] = code < 0 ? -1 : dictionary.length + code;
    for (const text of part.dictionary) dictionary.push(text);
  }
  return { kind: 'text', codes, dictionary };
}

/** Gathers what a join needs of the other table into one blob, which is also saved with a run. */
export function packLookup(
  { table, chunks, keyType }: { table: string; chunks: Chunk[]; keyType: ColumnType },
  context: TaskContext,
): { bytes: Uint8Array; tallies: Map<string, Tally> } {
  const rows = chunks.reduce((sum, chunk) => sum + chunk.rows, 0);
  if (rows > MOST_ROWS) {
    throw new InputError(
      `${table} has ${formatCount(rows)} rows, and a look-up table may have ${formatCount(MOST_ROWS)}.`,
    );
  }
  const whole = (place: number): Column => {
    context.stopIfCancelled();
    return joinChunks(
      chunks.map((chunk) => decodeColumn(chunk.columns[place], chunk.rows)),
      rows,
    );
  };
  const keys = whole(0);
  const firstRows = new Map<Key, number>();
  const tallies = new Tallies();
  const repeated = `Rows of ${table} that repeat a key, and are not used`;
  for (let row = 0; row < rows; row++) {
    const key = keyAt(keys, row);
    if (key === undefined) continue;
    if (firstRows.has(key)) tallies.add(repeated, 1, () => show(key, keyType));
    else firstRows.set(key, row);
  }
  const kept = Int32Array.from(firstRows.values());
  const packed = chunks[0].columns.map((_, place) => {
    const column = takeRows(whole(place), kept);
    if (column.kind === 'numbers') return { values: column.values };
    const { codes, dictionary } = compactText(column);
    return { codes: new Uint32Array(codes.buffer), dictionary };
  });
  return { bytes: pack(packed), tallies: tallies.byLabel };
}

const lookups = new Map<string, Lookup>();

/** An exported module has the same aids for every row, and may have more than are kept by key. */
const lookupsByAid = new WeakMap<Aid, Lookup>();

function lookupOf(aid: Aid, types: ColumnType[]): Lookup {
  if (!lookupsByAid.has(aid)) lookupsByAid.set(aid, lookupByKey(aid, types));
  return lookupsByAid.get(aid)!;
}

function lookupByKey({ key, bytes }: Aid, types: ColumnType[]): Lookup {
  const known = lookups.get(key);
  if (known) return known;
  const [keys, ...columns] = unpackColumns(bytes, types);
  const count = (keys.kind === 'text' ? keys.codes : keys.values).length;
  const rowOf = new Map<Key, number>();
  for (let row = 0; row < count; row++) rowOf.set(keyAt(keys, row)!, row);
  if (lookups.size === LOOKUPS_KEPT) lookups.delete(lookups.keys().next().value!);
  lookups.set(key, { rowOf, columns });
  return { rowOf, columns };
}

/** The blob may come from a stranger's project file. */
function unpackColumns(bytes: Uint8Array, types: ColumnType[]): Column[] {
  try {
    const packed = packedSchema.length(types.length).parse(unpack(bytes));
    const lengths = packed.map(
      (column) => ('codes' in column ? column.codes : column.values).length,
    );
    return packed.map((column, place): Column => {
      const isText = types[place] === 'text';
      if ('codes' in column !== isText || lengths[place] !== lengths[0]) throw new RangeError();
      if ('values' in column) return { kind: 'numbers', values: column.values };
      const codes = new Int32Array(column.codes.buffer);
      if (codes.some((code) => code < -1 || code >= column.dictionary.length))
        throw new RangeError();
      return { kind: 'text', codes, dictionary: column.dictionary };
    });
  } catch {
    throw new InputError('A look-up table in the project file is damaged. Train the model again.');
  }
}

export const join: RowStep = ({ count, columns: [keys], types: [type], plan, tallies, aid }) => {
  const { rowOf, columns } = lookupOf(aid!, [type, ...plan.writes!.map((column) => column.type)]);
  const byCode = keys.kind === 'text' ? keys.dictionary.map((key) => rowOf.get(key) ?? -1) : [];
  const matches = new Int32Array(count);
  let keyless = 0;
  for (let row = 0; row < count; row++) {
    const match = keys.kind === 'text' ? byCode[keys.codes[row]] : rowOf.get(keys.values[row]);
    matches[row] = match ?? -1;
    if (matches[row] >= 0) continue;
    const key = keyAt(keys, row);
    if (key === undefined) keyless++;
    else tallies.add('Rows whose key has no match', 1, () => show(key, type));
  }
  tallies.add('Rows with no key', keyless);
  return { columns: columns.map((column) => takeRows(column, matches)), matches };
};
