import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import type { CheckpointStore } from '../experiment/saved-work.ts';
import type { Connection } from './connection.ts';
import { count } from './stored-values.ts';

const PIECE_BYTES = 2 * 2 ** 20;
/** Of writing a piece at a time, and deleting it again. */
const COST = { seconds: 0.02, bytesPerSecond: 80e6 };

const SLOT = 'WHERE run = ? AND slot = ?';

/** A run's checkpoints. They are written and deleted a piece at a time, so the main thread stays free. */
export class Checkpoints implements CheckpointStore {
  readonly #connection: Connection;
  readonly #run: number;
  #queue: Promise<void> = Promise.resolve();
  /** The newest label of each slot. A save that has been overtaken gives up. */
  readonly #wanted = new Map<string, string>();

  constructor(connection: Connection, run: number) {
    this.#connection = connection;
    this.#run = run;
  }

  secondsFor(bytes: number): number {
    return COST.seconds + bytes / COST.bytesPerSecond;
  }

  save(slot: string, label: string, arrays: readonly Float64Array[]): void {
    this.#wanted.set(slot, label);
    const pieces = piecesOf(arrays);
    const isWanted = (): boolean => this.#wanted.get(slot) === label;
    const write = async (): Promise<void> => {
      if (isWanted()) await this.#empty(slot);
      // The first piece goes last, so a slot that has it is whole.
      for (let position = pieces.length - 1; position >= 0 && isWanted(); position--) {
        const piece = pieces[position];
        const sql = 'INSERT INTO checkpoints VALUES (?, ?, ?, ?, ?, ?)';
        this.#connection.write(sql, this.#run, slot, position, label, crc32(piece), piece);
        await setImmediate();
      }
    };
    // A checkpoint is only a saving. If the disk has failed, the next result to be recorded says so.
    this.#queue = this.#queue.then(write).catch(() => undefined);
  }

  load(slot: string, label: string, lengths: readonly number[]): Float64Array[] | null {
    const first = `SELECT 1 FROM checkpoints ${SLOT} AND position = 0 AND label = ?`;
    if (!this.#connection.has(first, this.#run, slot, label)) return null;
    const arrays = lengths.map((length) => new Float64Array(new SharedArrayBuffer(length * 8)));
    const sql = `SELECT checksum, bytes FROM checkpoints ${SLOT} AND position = ?`;
    for (const [position, piece] of piecesOf(arrays).entries()) {
      const bytes = this.#connection.blob('a checkpoint', sql, this.#run, slot, position);
      if (bytes.length !== piece.length) return null;
      piece.set(bytes);
    }
    return arrays;
  }

  /** Resolves when nothing is being written any more. What has not been finished is given up. */
  settle(): Promise<void> {
    this.#wanted.clear();
    return this.#queue;
  }

  async clear(): Promise<void> {
    await this.settle();
    const sql = 'SELECT DISTINCT slot FROM checkpoints WHERE run = ?';
    for (const { slot } of this.#connection.all(z.object({ slot: z.string() }), sql, this.#run)) {
      await this.#empty(slot);
    }
  }

  async #empty(slot: string): Promise<void> {
    const sql = `SELECT position FROM checkpoints ${SLOT} ORDER BY position`;
    const pieces = this.#connection.all(z.object({ position: count }), sql, this.#run, slot);
    for (const { position } of pieces) {
      this.#connection.write(
        `DELETE FROM checkpoints ${SLOT} AND position = ?`,
        this.#run,
        slot,
        position,
      );
      await setImmediate();
    }
  }
}

function piecesOf(arrays: readonly Float64Array[]): Uint8Array[] {
  return arrays.flatMap(({ buffer, byteOffset, byteLength }) =>
    Array.from({ length: Math.ceil(byteLength / PIECE_BYTES) }, (_, at) => {
      const start = at * PIECE_BYTES;
      return new Uint8Array(buffer, byteOffset + start, Math.min(PIECE_BYTES, byteLength - start));
    }),
  );
}
