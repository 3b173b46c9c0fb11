import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import type { Connection } from './connection.ts';
import { count } from './stored-values.ts';

const PIECE_BYTES = 2 * 2 ** 20;

const UNOWNED = 'blob NOT IN (SELECT blob FROM models)';

/** Blobs too large to be written at once without holding up the main thread. */
export class Blobs {
  readonly #connection: Connection;
  #lastId: number | null = null;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /**
   * Commits a piece at a time. The first piece goes last, in one transaction with whatever `own`
   * writes to refer to the blob, so a blob that is referred to is whole.
   */
  async write<Result>(bytes: Uint8Array, own: (blob: number) => Result): Promise<Result> {
    const id = (this.#lastId = (this.#lastId ?? this.#sweep()) + 1);
    const pieces = Math.max(1, Math.ceil(bytes.length / PIECE_BYTES));
    const put = (position: number): void => {
      const piece = bytes.subarray(position * PIECE_BYTES, (position + 1) * PIECE_BYTES);
      const sql = 'INSERT INTO blob_pieces VALUES (?, ?, ?, ?, ?)';
      this.#connection.write(sql, id, position, pieces, crc32(piece), piece);
    };
    for (let position = 1; position < pieces; position++) {
      put(position);
      await setImmediate();
    }
    return this.#connection.atomically(() => {
      put(0);
      return own(id);
    });
  }

  /** `what` names it in a message. */
  read(id: number, what: string): Uint8Array {
    const where = 'FROM blob_pieces WHERE blob = ? AND position = ?';
    const row = z.object({ pieces: count.min(1) });
    const { pieces = 1 } = this.#connection.first(row, `SELECT pieces ${where}`, id, 0) ?? {};
    const parts: Uint8Array[] = [];
    while (parts.length < pieces) {
      parts.push(this.#connection.blob(what, `SELECT checksum, bytes ${where}`, id, parts.length));
    }
    return pieces === 1 ? parts[0] : Buffer.concat(parts);
  }

  delete(id: number): void {
    this.#connection.write('DELETE FROM blob_pieces WHERE blob = ?', id);
  }

  /** Deletes what a crash has left half written, and gives the highest id in use. */
  #sweep(): number {
    this.#connection.write(`DELETE FROM blob_pieces WHERE ${UNOWNED}`);
    const sql = 'SELECT coalesce(max(blob), 0) AS id FROM blob_pieces';
    return this.#connection.first(z.object({ id: count }), sql)!.id;
  }
}
