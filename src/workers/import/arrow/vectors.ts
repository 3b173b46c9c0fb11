import { check, type RangeReader } from '../columnar/columnar-file.ts';
import { checkItems, JsonItems, jsonMember } from '../columnar/nested-json.ts';
import { jsonAt } from '../columnar/scalar-text.ts';
import type { Scalar } from '../columnar/scalar.ts';
import { consecutive, joinValues, NO_VALUE, type Values } from '../columnar/values.ts';
import type { StoredArray } from './batch.ts';
import {
  readFlatValues,
  readIntegers,
  readOffsets,
  readValidity,
  type Slice,
} from './flat-arrays.ts';
import type { Field } from './schema.ts';

/** A slice once it is read. Each item picks a value, or an index that `json` writes out. */
export type Vector = { picks: Int32Array } & (
  { scalar: Scalar; values: Values } | { scalar?: undefined; json: (pick: number) => string }
);

export interface VectorSource {
  reader: RangeReader;
  /** All the entries of a field's dictionary. */
  dictionary(field: Field): Vector;
}

type ItemWriter = (item: number) => string;

export function jsonOf(vector: Vector, item: number): string {
  const pick = vector.picks[item];
  if (pick === NO_VALUE) return 'null';
  return vector.scalar ? jsonAt(vector.scalar, vector.values, pick) : vector.json(pick);
}

export function hideNulls(picks: Int32Array, validity: Buffer | undefined): void {
  if (!validity) return;
  for (let i = 0; i < picks.length; i++) if (validity[i] === 0) picks[i] = NO_VALUE;
}

/** Vectors of one field, end to end. */
export function joinVectors({ scalar }: Field, parts: Vector[]): Vector {
  if (parts.length === 1) return parts[0];
  const count = parts.reduce((sum, part) => sum + part.picks.length, 0);
  checkItems(count);
  if (!scalar) {
    const items = parts.flatMap((part) => Array.from(part.picks, (_, at) => ({ part, at })));
    return {
      picks: consecutive(0, count),
      json: (pick) => jsonOf(items[pick].part, items[pick].at),
    };
  }
  const picks = new Int32Array(count);
  const values: Values[] = [];
  let at = 0;
  let shift = 0;
  for (const part of parts) {
    check(part.scalar, 'a dictionary does not match the schema');
    for (const pick of part.picks) picks[at++] = pick === NO_VALUE ? pick : pick + shift;
    shift += part.values.count;
    values.push(part.values);
  }
  return { picks, scalar, values: joinValues(values) };
}

export function readVector(source: VectorSource, slice: Slice): Vector {
  const { array, from, to } = slice;
  const { field } = array;
  check(from >= 0 && from <= to && to <= array.length, 'a nested column is too short');
  checkItems(to - from);
  if (field.storage === 'runs') return readRuns(source, slice);
  const validity = readValidity(source.reader, slice);
  if (field.storage === 'dictionary') return readEncoded(source, slice, validity);

  const picks = consecutive(0, to - from);
  hideNulls(picks, validity);
  const { scalar } = field;
  if (scalar) return { picks, scalar, values: readFlatValues(source.reader, slice, validity) };
  if (field.storage === 'struct') return { picks, json: readStructs(source, slice) };
  if (field.storage.endsWith('union')) return { picks, json: readUnions(source, slice) };
  return { picks, json: readLists(source, slice) };
}

function readEncoded(source: VectorSource, { array, from, to }: Slice, validity?: Buffer): Vector {
  const { field, buffers } = array;
  const type = { width: field.width, isSigned: field.dictionary?.isSigned };
  const indices = readIntegers(source.reader, buffers[1], type, from, to);
  const entries = source.dictionary(field);
  const picks = new Int32Array(to - from).fill(NO_VALUE);
  for (let i = 0; i < picks.length; i++) {
    if (validity?.[i] === 0) continue;
    check(indices[i] >= 0 && indices[i] < entries.picks.length, 'a value is not in its dictionary');
    picks[i] = entries.picks[indices[i]];
  }
  return { ...entries, picks };
}

function readRuns(source: VectorSource, { array, from, to }: Slice): Vector {
  const [runs, values] = array.children;
  check(runs.field.scalar?.kind === 'integer', 'its runs have no ends');
  checkItems(runs.length);
  const ends = readIntegers(source.reader, runs.buffers[1], runs.field, 0, runs.length);
  const first = Math.max(
    0,
    ends.findIndex((end) => end > from),
  );
  const items = new Int32Array(to - from);
  let run = first;
  for (let i = 0; i < items.length; i++) {
    while (ends[run] <= from + i) run++;
    check(run < ends.length, 'its runs end too soon');
    items[i] = run - first;
  }
  const entries = readVector(source, {
    array: values,
    from: first,
    to: from < to ? run + 1 : first,
  });
  return { ...entries, picks: items.map((item) => entries.picks[item]) };
}

function readStructs(source: VectorSource, slice: Slice): ItemWriter {
  const { children } = slice.array;
  const keys = children.map(({ field }) => JSON.stringify(field.name));
  const members = children.map((array) => readVector(source, { ...slice, array }));
  return (item) => {
    const json = new JsonItems();
    members.forEach((member, at) => json.add(jsonMember(keys[at], jsonOf(member, item))));
    return json.asObject();
  };
}

function readUnions(source: VectorSource, { array, from, to }: Slice): ItemWriter {
  const { field, buffers, children } = array;
  const ids = readIntegers(source.reader, buffers[0], { width: 1 }, from, to);
  const choices = ids.map((id) => (field.typeIds?.length ? field.typeIds.indexOf(id) : id));
  const places =
    field.storage === 'dense-union'
      ? readIntegers(source.reader, buffers[1], field, from, to)
      : ids.map((_, item) => from + item);
  const members = children.map((child, choice) => {
    const used = places.filter((_, item) => choices[item] === choice);
    const slice = covering(
      child,
      used,
      used.map((place) => place + 1),
    );
    return { from: slice.from, vector: readVector(source, slice) };
  });
  return (item) => {
    const member = members[choices[item]];
    check(member, 'a value of a union has no type');
    return jsonOf(member.vector, places[item] - member.from);
  };
}

function readLists(source: VectorSource, slice: Slice): ItemWriter {
  const { starts, ends } = readListBounds(source.reader, slice);
  const inner = covering(slice.array.children[0], starts, ends);
  const isMap = slice.array.field.storage === 'map';
  const [items, values] = (isMap ? inner.array.children : [inner.array]).map((array) =>
    readVector(source, { ...inner, array }),
  );
  return (list) => {
    const json = new JsonItems();
    for (let at = starts[list] - inner.from; at < ends[list] - inner.from; at++) {
      json.add(isMap ? jsonMember(jsonOf(items, at), jsonOf(values, at)) : jsonOf(items, at));
    }
    return isMap ? json.asObject() : json.asArray();
  };
}

function readListBounds(
  reader: RangeReader,
  slice: Slice,
): { starts: Float64Array; ends: Float64Array } {
  const { array, from, to } = slice;
  const { field, buffers } = array;
  if (field.storage === 'list-view') {
    const starts = readIntegers(reader, buffers[1], field, from, to);
    const sizes = readIntegers(reader, buffers[2], field, from, to);
    return { starts, ends: sizes.map((size, list) => starts[list] + size) };
  }
  const offsets =
    field.storage === 'fixed-list'
      ? new Float64Array(to - from + 1).map((_, list) => (from + list) * field.width)
      : readOffsets(reader, slice);
  return { starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

/** The least slice that holds all these ranges. */
function covering(array: StoredArray, starts: Float64Array, ends: Float64Array): Slice {
  let from = Infinity;
  let to = 0;
  for (let i = 0; i < starts.length; i++) {
    if (starts[i] >= ends[i]) continue;
    from = Math.min(from, starts[i]);
    to = Math.max(to, ends[i]);
  }
  return { array, from: Math.min(from, to), to };
}
