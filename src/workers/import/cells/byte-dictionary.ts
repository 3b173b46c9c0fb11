import { randomInt } from 'node:crypto';
import { ENTRY_COUNT, ENTRY_FIRST_ROW, ENTRY_WORDS } from '../../kernels/table-layout.ts';
import { withScope } from '../../pool/arena.ts';
import { encodePackedText } from '../../table/text-codec.ts';
import type { ColumnCells } from './column-cells.ts';
import type { Workspace } from './workspace.ts';

/** No file can be made to collide under a seed it does not know. Codes do not depend on it. */
const SEED = randomInt(2 ** 31);

/** The distinct cells of a column, numbered as they first appear, without making strings of them. */
export class ByteDictionary {
  readonly size: number;
  readonly #cells: ColumnCells;
  readonly #workspace: Workspace;

  /** Codes the loaded column's rows that are UNREAD, of which there are at most `unread`. */
  constructor(cells: ColumnCells, workspace: Workspace, unread: number) {
    const { kernels, address, slots, entries } = workspace;
    const mask = 2 ** Math.ceil(Math.log2(2 * unread + 1)) - 1;
    slots.fill(0, 0, mask + 1);
    this.size =
      unread > 0 ? kernels.codeCells(address, slots.byteOffset, mask, entries.byteOffset, SEED) : 0;
    this.#cells = cells;
    this.#workspace = workspace;
  }

  firstRow(code: number): number {
    return this.#workspace.entries[code * ENTRY_WORDS + ENTRY_FIRST_ROW];
  }

  count(code: number): number {
    return this.#workspace.entries[code * ENTRY_WORDS + ENTRY_COUNT];
  }

  text(code: number, mostBytes = Infinity): string {
    const { bytes, starts, ends } = this.#cells;
    const row = this.firstRow(code);
    return bytes.toString('utf8', starts[row], Math.min(ends[row], starts[row] + mostBytes));
  }

  /** The blob of a column whose codes are places in `kept`, which lists this dictionary's codes. */
  encode(codes: Int32Array, kept: Int32Array): Uint8Array {
    const { starts, ends } = this.#cells;
    const { scope, kernels, address } = this.#workspace;
    return withScope(scope.arena, (inner) => {
      const rows = inner.uncleared(Int32Array, kept.length);
      const lengths = new Int32Array(kept.length);
      let total = 0;
      for (let i = 0; i < kept.length; i++) {
        const row = (rows[i] = this.firstRow(kept[i]));
        total += lengths[i] = ends[row] - starts[row];
      }
      const text = inner.buffer(total);
      kernels.joinCells(address, rows.byteOffset, rows.length, text.byteOffset);
      return encodePackedText(codes, { lengths, text });
    });
  }
}
