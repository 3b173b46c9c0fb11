import { crc32 } from 'node:zlib';
import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { ModelSummary } from '../../shared/results.ts';
import { freeName, quoted } from '../../shared/wording.ts';
import type { NewModel } from '../experiment/recorder.ts';
import { Blobs } from './blobs.ts';
import type { Connection } from './connection.ts';
import * as stored from './stored-values.ts';
import { count, json, toJson } from './stored-values.ts';

/** What it takes to predict with a model. */
export interface FittedModel {
  blob: Uint8Array;
  memberBlobs: Uint8Array[];
  inputs: string[];
}

export type ModelEdit = Partial<Pick<ModelSummary, 'name' | 'note' | 'isStarred' | 'threshold'>>;

const modelRow = z.object({
  id: count,
  name: z.string(),
  learner: stored.learnerName.or(z.literal('stack')),
  search: count,
  params: json(stored.setting),
  train: json(stored.scores),
  validation: json(stored.scores.nullable()),
  test: json(stored.scores.nullable()),
  seconds: z.number(),
  details: json(stored.details),
  confusion: json(stored.confusion.nullable()),
  note: z.string(),
  isStarred: count.transform(Boolean),
  threshold: z.number().min(0).max(1).nullable(),
  bytes: count,
});

const memberRow = z.object({ id: count, name: z.string(), weight: z.number(), bytes: count });

/** A project's fitted models. */
export class Models {
  readonly #connection: Connection;
  readonly #blobs: Blobs;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#blobs = new Blobs(connection);
  }

  /** In the order in which they were fitted. */
  ofRun(run: number): ModelSummary[] {
    const rows = this.#connection.all(
      modelRow,
      `SELECT id, name, learner, search, params, train, validation, test, seconds, details, confusion,
         note, is_starred AS isStarred, threshold, bytes
       FROM models WHERE run = ? AND NOT is_deleted ORDER BY id`,
      run,
    );
    return rows.map((row) => {
      const members = this.#membersOf(row.id);
      return {
        ...row,
        members: members.map(({ name, weight }) => ({ name, weight })),
        bytes: members.reduce((sum, { bytes }) => sum + bytes, row.bytes),
      };
    });
  }

  add(run: number, model: NewModel): Promise<number> {
    const connection = this.#connection;
    const isTaken = (name: string): boolean => this.#holderOf(name) !== undefined;

    return this.#blobs.write(model.blob, (blob) => {
      const id = connection.write(
        `INSERT INTO models (run, name, learner, search, params, train, validation, test, seconds,
           details, confusion, bytes, inputs, blob)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        run,
        freeName(model.name, isTaken),
        model.learner,
        model.search,
        toJson(model.params),
        toJson(model.train),
        toJson(model.validation),
        toJson(model.test),
        model.seconds,
        toJson(model.details),
        toJson(model.confusion),
        model.blob.length,
        toJson(model.inputs),
        blob,
      );
      const { heldOut } = model;
      connection.write(
        'INSERT INTO model_predictions VALUES (?, ?, ?)',
        id,
        crc32(heldOut),
        heldOut,
      );
      for (const [position, member] of model.members.entries()) {
        const sql = 'INSERT INTO stack_members VALUES (?, ?, ?, ?)';
        connection.write(sql, id, position, member.id, member.weight);
      }
      return id;
    });
  }

  edit(id: number, { name, note, isStarred, threshold }: ModelEdit): void {
    if (name !== undefined && (this.#holderOf(name) ?? id) !== id) {
      throw new InputError(`The project has a model ${quoted(name)} already. Use another name.`);
    }
    const star = isStarred === undefined ? undefined : Number(isStarred);
    this.#connection.atomically(() => {
      for (const [column, value] of Object.entries({ name, note, is_starred: star, threshold })) {
        if (value === undefined) continue;
        this.#connection.write(`UPDATE models SET ${column} = ? WHERE id = ?`, value, id);
      }
    });
  }

  /** A member of a stack is only hidden, and goes with the last stack that needs it. */
  delete(id: number): void {
    this.#connection.atomically(() => {
      this.#connection.write('UPDATE models SET is_deleted = 1 WHERE id = ?', id);
      this.#connection.write('DELETE FROM model_predictions WHERE model = ?', id);
      this.#purge();
    });
    this.#connection.removals++;
  }

  deleteOfRun(run: number): void {
    this.#connection.write('UPDATE models SET is_deleted = 1 WHERE run = ?', run);
    this.#purge();
  }

  /** What `decodeHeldOut` reads. Null where the project has no rows. */
  heldOut(id: number): Uint8Array | null {
    if (!this.#connection.has('SELECT 1 FROM model_predictions WHERE model = ?', id)) return null;
    const sql = 'SELECT checksum, bytes FROM model_predictions WHERE model = ?';
    return this.#connection.blob('the predictions of a model', sql, id);
  }

  inputsOf(id: number): string[] {
    const row = z.object({ inputs: json(stored.texts) });
    return this.#read(row, 'SELECT inputs FROM models WHERE id = ?', id).inputs;
  }

  fitted(id: number): FittedModel {
    const row = z.object({ name: z.string(), inputs: json(stored.texts) });
    const { name, inputs } = this.#read(row, 'SELECT name, inputs FROM models WHERE id = ?', id);
    return {
      blob: this.#blobOf({ id, name }),
      memberBlobs: this.#membersOf(id).map((member) => this.#blobOf(member)),
      inputs,
    };
  }

  /** With those that are kept only as members of a stack. */
  storedIds(): number[] {
    const rows = this.#connection.all(z.object({ id: count }), 'SELECT id FROM models ORDER BY id');
    return rows.map(({ id }) => id);
  }

  /** Without those of a stack's members. */
  ownBlob(id: number): Uint8Array {
    const row = z.object({ id: count, name: z.string() });
    return this.#blobOf(this.#read(row, 'SELECT id, name FROM models WHERE id = ?', id));
  }

  #purge(): void {
    const row = z.object({ id: count, blob: count });
    const sql = `SELECT id, blob FROM models
      WHERE is_deleted AND id NOT IN (SELECT member FROM stack_members)`;
    const unneeded = this.#connection.all(row, sql);
    for (const { id, blob } of unneeded) {
      this.#connection.write('DELETE FROM models WHERE id = ?', id);
      this.#blobs.delete(blob);
    }
    // A stack that has gone may have been the last to need its members.
    if (unneeded.length > 0) this.#purge();
  }

  #holderOf(name: string): number | undefined {
    const sql = 'SELECT id FROM models WHERE name = ? AND NOT is_deleted';
    return this.#connection.first(z.object({ id: count }), sql, name)?.id;
  }

  #read<Row>(schema: z.ZodType<Row>, sql: string, id: number): Row {
    const row = this.#connection.first(schema, sql, id);
    if (!row) throw new InputError(`The project has no model ${id}.`);
    return row;
  }

  #blobOf({ id, name }: { id: number; name: string }): Uint8Array {
    const { blob } = this.#read(
      z.object({ blob: count }),
      'SELECT blob FROM models WHERE id = ?',
      id,
    );
    return this.#blobs.read(blob, `the model ${quoted(name)}`);
  }

  /** The outer join lets a member that has gone fail validation, instead of going unnoticed. */
  #membersOf(stack: number): z.output<typeof memberRow>[] {
    return this.#connection.all(
      memberRow,
      `SELECT models.id, models.name || iif(is_deleted, ' (deleted)', '') AS name, weight, bytes
       FROM stack_members LEFT JOIN models ON models.id = member
       WHERE stack = ? ORDER BY position`,
      stack,
    );
  }
}
