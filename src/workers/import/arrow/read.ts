import type { TaskContext } from '../../pool/context.ts';
import type { ColumnWriter } from '../columnar/column-writer.ts';
import { check, type RangeReader } from '../columnar/columnar-file.ts';
import type { Decoder, Span } from '../columnar/read-piece.ts';
import { arraysOf, type StoredArray } from './batch.ts';
import { readValidity } from './flat-arrays.ts';
import { readMessage } from './messages.ts';
import type { ArrowSchema, BatchPlace } from './open.ts';
import type { Field } from './schema.ts';
import {
  hideNulls,
  joinVectors,
  jsonOf,
  readVector,
  type Vector,
  type VectorSource,
} from './vectors.ts';

export const decodeArrow: Decoder<ArrowSchema, BatchPlace> = (reader, schema, context) => {
  const batches = new BatchReader(reader, schema, context);
  return (column, span, writer) => batches.readSpan(column, span, writer);
};

/** Reads the batches of one piece. It keeps their metadata, and the current column's dictionaries. */
class BatchReader {
  readonly #reader: RangeReader;
  readonly #schema: ArrowSchema;
  readonly #context: TaskContext;
  readonly #batches = new Map<number, StoredArray[]>();
  /** Each with the place of its last part. */
  readonly #dictionaries = new Map<Field, { last: number; entries: Vector }>();
  #column = -1;

  constructor(reader: RangeReader, schema: ArrowSchema, context: TaskContext) {
    this.#reader = reader;
    this.#schema = schema;
    this.#context = context;
  }

  readSpan(column: number, { place, from, to }: Span<BatchPlace>, writer: ColumnWriter): void {
    if (column !== this.#column) this.#dictionaries.clear();
    this.#column = column;
    const arrays = this.#batches.get(place.at) ?? this.#arraysAt(place.at, this.#schema.fields);
    this.#batches.set(place.at, arrays);

    const [top, ...inner] = this.#schema.columns[column].route;
    const structs: StoredArray[] = [];
    let array = arrays[top];
    for (const index of inner) {
      structs.push(array);
      array = array.children[index];
    }
    const vector = readVector(this.#sourceFor(place), { array, from, to });
    for (const struct of structs) {
      hideNulls(vector.picks, readValidity(this.#reader, { array: struct, from, to }));
    }
    if (vector.scalar) {
      writer.addValues(vector.scalar, vector);
      return;
    }
    for (let row = 0; row < to - from; row++) {
      this.#context.stopIfCancelled();
      writer.addJson(jsonOf(vector, row));
    }
  }

  #arraysAt(at: number, fields: Field[]): StoredArray[] {
    this.#context.stopIfCancelled();
    const message = readMessage(this.#reader, at);
    check(message, 'a batch is not where it should be');
    return arraysOf(message, fields);
  }

  #sourceFor(place: BatchPlace): VectorSource {
    const dictionary = (field: Field): Vector => {
      const stored = field.dictionary && place.dictionaries.get(field.dictionary.id);
      const last = stored?.parts[stored.count - 1] ?? -1;
      const kept = this.#dictionaries.get(field);
      if (kept?.last === last) return kept.entries;

      const parts = stored?.parts.slice(0, stored.count) ?? [];
      const known = kept ? parts.indexOf(kept.last) + 1 : 0;
      const added = parts.slice(known).map((at) => {
        const [array] = this.#arraysAt(at, field.children);
        return readVector(source, { array, from: 0, to: array.length });
      });
      const entries = joinVectors(field, kept && known > 0 ? [kept.entries, ...added] : added);
      this.#dictionaries.set(field, { last, entries });
      return entries;
    };
    const source: VectorSource = { reader: this.#reader, dictionary };
    return source;
  }
}
