import type { Kernels } from '../../kernels/kernels.ts';
import {
  CELLS_BYTES,
  CELLS_CODES,
  CELLS_ENDS,
  CELLS_ROWS,
  CELLS_STARTS,
  CELLS_VALUES,
  CELLS_WORDS,
  ENTRY_WORDS,
  EXACT_POWERS,
  PLAIN_KINDS,
} from '../../kernels/table-layout.ts';
import type { Address, Scope } from '../../pool/arena.ts';
import type { ColumnCells } from './column-cells.ts';

const POWERS = Array.from({ length: EXACT_POWERS }, (_, exponent) => Number(`1e${exponent}`));

/** The arrays in the arena that the columns of a chunk use in turn. */
export class Workspace {
  readonly scope: Scope;
  readonly kernels: Kernels;
  readonly codes: Int32Array;
  readonly values: Float64Array;
  readonly powers: Float64Array;
  readonly tally: Int32Array;
  /** A dictionary's. The slots are a power of two, and at least twice the rows. */
  readonly entries: Int32Array;
  readonly slots: Int32Array;
  readonly #record: Uint32Array;
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  /** Text from outside the arena, which the next column may share, and its copy. */
  #text: Buffer | null = null;
  #copy: Buffer = Buffer.alloc(0);

  constructor(scope: Scope, kernels: Kernels, rows: number) {
    this.scope = scope;
    this.kernels = kernels;
    this.codes = scope.uncleared(Int32Array, rows);
    this.values = scope.uncleared(Float64Array, rows);
    this.powers = scope.uncleared(Float64Array, EXACT_POWERS);
    this.powers.set(POWERS);
    this.tally = scope.uncleared(Int32Array, 2 * PLAIN_KINDS);
    this.entries = scope.uncleared(Int32Array, rows * ENTRY_WORDS);
    this.slots = scope.uncleared(Int32Array, 2 ** Math.ceil(Math.log2(2 * rows + 1)));
    this.#starts = scope.uncleared(Int32Array, rows);
    this.#ends = scope.uncleared(Int32Array, rows);
    this.#record = scope.array(Uint32Array, CELLS_WORDS);
    this.#record[CELLS_ROWS] = rows;
    this.#record[CELLS_CODES] = this.codes.byteOffset;
    this.#record[CELLS_VALUES] = this.values.byteOffset;
  }

  /** Of the CELLS record. */
  get address(): Address {
    return this.#record.byteOffset;
  }

  /** Shows the kernels a column, copying whatever of it is not in the arena. */
  load({ bytes, starts, ends }: ColumnCells): void {
    const { arena } = this.scope;
    const place = (array: Int32Array, spare: Int32Array): Address => {
      if (arena.holds(array)) return array.byteOffset;
      spare.set(array);
      return spare.byteOffset;
    };
    if (!arena.holds(bytes) && bytes !== this.#text) {
      if (bytes.length > this.#copy.length) this.#copy = this.scope.buffer(2 * bytes.length);
      this.#copy.set(bytes);
      this.#text = bytes;
    }
    this.#record[CELLS_BYTES] = (arena.holds(bytes) ? bytes : this.#copy).byteOffset;
    this.#record[CELLS_STARTS] = place(starts, this.#starts);
    this.#record[CELLS_ENDS] = place(ends, this.#ends);
  }
}
