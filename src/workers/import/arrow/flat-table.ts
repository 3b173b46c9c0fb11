import { check } from '../columnar/columnar-file.ts';

/**
 * A table of a FlatBuffer. Fields go by their place in Arrow's Schema.fbs, Message.fbs and
 * File.fbs. Every read is checked against the buffer, so no length can promise more than is there.
 */
export class FlatTable {
  readonly bytes: Buffer;
  readonly #start: number;
  readonly #slots: number;

  /** `pointer` is where the offset of the table is. */
  constructor(bytes: Buffer, pointer = 0) {
    this.bytes = bytes;
    this.#start = pointer + bytes.readUInt32LE(pointer);
    this.#slots = this.#start - bytes.readInt32LE(this.#start);
  }

  integer(field: number, width: 1 | 2 | 4 | 8, absent = 0): number {
    const at = this.#find(field);
    if (at === 0) return absent;
    return width === 8 ? this.longAt(at) : this.bytes.readIntLE(at, width);
  }

  longAt(at: number): number {
    return Number(this.bytes.readBigInt64LE(at));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#find(field);
    return at === 0 ? undefined : new FlatTable(this.bytes, at);
  }

  tables(field: number): FlatTable[] {
    return this.items(field, 4, (at) => new FlatTable(this.bytes, at));
  }

  /** A vector whose items take `stride` bytes each. */
  items<Item>(field: number, stride: number, read: (at: number) => Item): Item[] {
    const { start, count } = this.#vector(field, stride);
    return Array.from({ length: count }, (_, index) => read(start + index * stride));
  }

  text(field: number): string {
    const { start, count } = this.#vector(field, 1);
    return this.bytes.toString('utf8', start, start + count);
  }

  #vector(field: number, stride: number): { start: number; count: number } {
    const pointer = this.#find(field);
    if (pointer === 0) return { start: 0, count: 0 };
    const start = pointer + this.bytes.readUInt32LE(pointer) + 4;
    const count = this.bytes.readUInt32LE(start - 4);
    check(start + count * stride <= this.bytes.length, 'its metadata cannot be read');
    return { start, count };
  }

  /** Where a field is, or 0. */
  #find(field: number): number {
    const slot = 4 + 2 * field;
    if (slot >= this.bytes.readUInt16LE(this.#slots)) return 0;
    const offset = this.bytes.readUInt16LE(this.#slots + slot);
    return offset === 0 ? 0 : this.#start + offset;
  }
}
