import { statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import { logbookSchema } from '../../shared/autopilot.ts';
import { InputError } from '../../shared/errors.ts';
import { metricOf, type Experiment } from '../../shared/experiment.ts';
import { findingSchema } from '../../shared/leaks/finding.ts';
import { rank, type Run, type Trial } from '../../shared/results.ts';
import type { SavedLookup } from '../recipe/row-steps.ts';
import type { Connection } from './connection.ts';
import type { Models } from './models.ts';
import { Recording, type ChangeListener } from './recording.ts';
import * as stored from './stored-values.ts';
import { count, json, toJson } from './stored-values.ts';

export type NewRun = Pick<Run, 'dataset' | 'experiment' | 'classes' | 'rows' | 'warnings'> & {
  autopilot?: Run['autopilot'];
  lookups?: SavedLookup[];
};

/** A run without its trials, of which there can be thousands. */
export type RunOutline = Omit<Run, 'trials'>;

const runRow = z.object({
  id: count,
  name: z.string(),
  startedAt: z.iso.datetime(),
  // One process has the file at a time, so any other's run that did not end was cut short.
  status: z
    .enum(['running', 'finished', 'cancelled', 'failed'])
    .transform((status) => (status === 'running' ? ('interrupted' as const) : status)),
  dataset: count,
  experiment: json(stored.experiment),
  classes: json(stored.classes.nullable()),
  selection: json(stored.selection.nullable()),
  rows: json(stored.rowCounts),
  warnings: json(stored.texts),
  findings: json(z.array(findingSchema)),
  autopilot: json(logbookSchema.nullable()),
});

const trialRow = z.object({
  id: count,
  search: count,
  learner: stored.learnerName.or(z.literal('stack')),
  params: json(stored.setting),
  error: z.string().nullable(),
  train: json(stored.scores.nullable()),
  validation: json(stored.scores.nullable()),
  test: json(stored.scores.nullable()),
  details: json(stored.details),
  seconds: z.number(),
  finishedAt: z.number(),
});

/** A project's runs, oldest first. */
export class Runs {
  readonly #connection: Connection;
  readonly #models: Models;
  /** The runs that were begun since the file was opened, by id. */
  readonly #recordings = new Map<number, Recording>();

  constructor(connection: Connection, models: Models) {
    this.#connection = connection;
    this.#models = models;
  }

  list(): Run[] {
    return this.outlines().map(
      (run) =>
        this.#recordings.get(run.id)?.snapshot() ?? { ...run, trials: this.#trialsOf(run.id) },
    );
  }

  outlines(): RunOutline[] {
    const rows = this.#connection.all(
      runRow,
      `SELECT id, name, started_at AS startedAt, status, dataset, experiment, classes, selection,
         row_counts AS rows, warnings, findings, autopilot
       FROM runs ORDER BY id`,
    );
    return rows.map(
      (row) =>
        this.#recordings.get(row.id)?.snapshot() ?? {
          ...row,
          models: rank(this.#models.ofRun(row.id), metricOf(row.experiment)),
        },
    );
  }

  begin(
    { dataset, experiment, classes, rows, warnings, autopilot = null, lookups = [] }: NewRun,
    onChange: ChangeListener,
  ): Recording {
    const [{ id }] = this.#connection.all(
      z.object({ id: count }),
      `SELECT coalesce(max(seq), 0) + 1 AS id FROM sqlite_sequence WHERE name = 'runs'`,
    );
    const name = experiment.name?.trim() || `Run ${id}`;
    const startedAt = new Date().toISOString();
    this.#connection.atomically(() => {
      this.#connection.write(
        `INSERT INTO runs (id, name, started_at, status, dataset, experiment, classes, selection,
           row_counts, warnings, autopilot)
         VALUES (?, ?, ?, 'running', ?, ?, ?, 'null', ?, ?, ?)`,
        id,
        name,
        startedAt,
        dataset,
        toJson(experiment),
        toJson(classes),
        toJson(rows),
        toJson(warnings),
        toJson(autopilot),
      );
      this.#connection.write('DELETE FROM pending');
      for (const { step, columns, bytes } of lookups) {
        const sql = 'INSERT INTO lookups VALUES (?, ?, ?, ?, ?)';
        this.#connection.write(sql, id, step, toJson(columns), crc32(bytes), bytes);
      }
    });

    const given = { dataset, experiment, classes, rows, warnings };
    const results = { selection: null, findings: [], autopilot, trials: [], models: [] };
    const run: Run = { id, name, startedAt, status: 'running', ...given, ...results };
    const recording = new Recording(this.#connection, this.#models, run, onChange);
    this.#recordings.set(id, recording);
    return recording;
  }

  /** Takes up a run that has not finished. */
  reopen(run: Run, onChange: ChangeListener): Recording {
    this.#connection.write(`UPDATE runs SET status = 'running' WHERE id = ?`, run.id);
    const recording = new Recording(
      this.#connection,
      this.#models,
      { ...run, status: 'running' },
      onChange,
    );
    this.#recordings.set(run.id, recording);
    return recording;
  }

  /** Notes what a new project was made for, so that even its import can be resumed. */
  plan(experiment: Experiment): void {
    const sql = 'INSERT OR REPLACE INTO pending VALUES (1, ?, ?)';
    this.#connection.write(sql, this.#fileIdentity(), toJson(experiment));
  }

  /** Null in any copy of the file, since a stranger's project must not name files to be read. */
  planned(): Experiment | null {
    const row = z.object({ experiment: json(stored.plannedExperiment) });
    const sql = 'SELECT experiment FROM pending WHERE file = ?';
    return this.#connection.first(row, sql, this.#fileIdentity())?.experiment ?? null;
  }

  /** Has the copy in memory follow a change to the run's models. */
  rereadModels(run: number): void {
    this.#recordings.get(run)?.rereadModels();
  }

  /** With all that has come of it. It must not be running. */
  delete(run: number): void {
    if (!this.#connection.has('SELECT 1 FROM runs WHERE id = ?', run)) {
      throw new InputError(`The project has no run ${run}.`);
    }
    this.#connection.atomically(() => {
      this.#models.deleteOfRun(run);
      this.#connection.write('DELETE FROM runs WHERE id = ?', run);
    });
    this.#connection.removals++;
    this.#recordings.delete(run);
  }

  lookupsOf(run: number): SavedLookup[] {
    const shapes = z.array(stored.columnSummary.pick({ name: true, type: true }));
    const row = z.object({ step: count, columns: json(shapes) });
    const sql = 'SELECT checksum, bytes FROM lookups WHERE run = ? AND step = ?';
    return this.#connection
      .all(row, 'SELECT step, columns FROM lookups WHERE run = ?', run)
      .map((each) => ({
        ...each,
        bytes: this.#connection.blob('a look-up table', sql, run, each.step),
      }));
  }

  /** The trial's `sample`, as little-endian 32-bit floats. Null if it has none. */
  trialSample(trial: number): Uint8Array | null {
    const sql = 'SELECT checksum, bytes FROM trial_predictions WHERE trial = ?';
    if (!this.#connection.has('SELECT 1 FROM trial_predictions WHERE trial = ?', trial))
      return null;
    return this.#connection.blob('the predictions of a trial', sql, trial);
  }

  trialScores(run: number): Pick<Trial, 'id' | 'validation'>[] {
    const sql = 'SELECT id, validation FROM trials WHERE run = ? AND error IS NULL ORDER BY id';
    return this.#connection.all(trialRow.pick({ id: true, validation: true }), sql, run);
  }

  #fileIdentity(): string {
    const { ino, birthtimeNs } = statSync(this.#connection.path, { bigint: true });
    return `${ino} ${birthtimeNs}`;
  }

  #trialsOf(run: number): Trial[] {
    return this.#connection.all(
      trialRow,
      `SELECT id, search, learner, params, error, train, validation, test, details, seconds,
         finished_at AS finishedAt
       FROM trials WHERE run = ? ORDER BY id`,
      run,
    );
  }
}
