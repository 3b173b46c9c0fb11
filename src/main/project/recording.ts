import { crc32 } from 'node:zlib';
import type { Logbook } from '../../shared/autopilot.ts';
import { metricOf, type Experiment } from '../../shared/experiment.ts';
import type { Finding } from '../../shared/leaks/finding.ts';
import {
  rank,
  type Run,
  type RunStatus,
  type SelectionCurve,
  type Trial,
} from '../../shared/results.ts';
import type { NewModel, NewTrial, RunJournal } from '../experiment/recorder.ts';
import { Checkpoints } from './checkpoints.ts';
import type { Connection } from './connection.ts';
import type { Models } from './models.ts';
import { toJson } from './stored-values.ts';

export type Ending = Exclude<RunStatus, 'running' | 'interrupted'>;

export type ChangeListener = (recording: Recording) => void;

/** A run in progress. Each result is committed first, and then added to the copy in memory. */
export class Recording implements RunJournal {
  readonly checkpoints: Checkpoints;
  readonly #connection: Connection;
  readonly #models: Models;
  readonly #run: Run;
  readonly #onChange: ChangeListener;

  constructor(connection: Connection, models: Models, run: Run, onChange: ChangeListener) {
    this.checkpoints = new Checkpoints(connection, run.id);
    this.#connection = connection;
    this.#models = models;
    this.#run = run;
    this.#onChange = onChange;
  }

  /** The run as it stands. Later results do not change the value. */
  snapshot(): Run {
    return { ...this.#run, trials: [...this.#run.trials] };
  }

  addTrials(trials: NewTrial[]): void {
    const saved = this.#connection.atomically(() =>
      trials.map(({ sample, ...trial }) => {
        const id = this.#insertTrial(trial);
        if (sample) this.#insertSample(id, sample);
        return { ...trial, id };
      }),
    );
    for (const trial of saved) this.#run.trials.push(trial);
    this.#onChange(this);
  }

  async addModel(model: NewModel): Promise<number> {
    const id = await this.#models.add(this.#run.id, model);
    this.rereadModels();
    this.#onChange(this);
    return id;
  }

  rereadModels(): void {
    const { id, experiment } = this.#run;
    this.#run.models = rank(this.#models.ofRun(id), metricOf(experiment));
  }

  showSelection(curve: SelectionCurve): void {
    this.#connection.write(
      'UPDATE runs SET selection = ? WHERE id = ?',
      toJson(curve),
      this.#run.id,
    );
    this.#run.selection = curve;
    this.#onChange(this);
  }

  warn(warning: string): void {
    if (this.#run.warnings.includes(warning)) return;
    const warnings = [...this.#run.warnings, warning];
    const sql = 'UPDATE runs SET warnings = ? WHERE id = ?';
    this.#connection.write(sql, toJson(warnings), this.#run.id);
    this.#run.warnings = warnings;
    this.#onChange(this);
  }

  showFindings(findings: Finding[]): void {
    const sql = 'UPDATE runs SET findings = ? WHERE id = ?';
    this.#connection.write(sql, toJson(findings), this.#run.id);
    this.#run.findings = findings;
    this.#onChange(this);
  }

  revise(experiment: Experiment, logbook: Logbook): void {
    const sql = 'UPDATE runs SET experiment = ?, autopilot = ? WHERE id = ?';
    this.#connection.write(sql, toJson(experiment), toJson(logbook), this.#run.id);
    this.#run.experiment = experiment;
    this.#run.autopilot = logbook;
    this.#onChange(this);
  }

  /** The run has ended even if the file cannot be told, so memory comes first here. */
  end(status: Ending): void {
    this.#run.status = status;
    this.#connection.write('UPDATE runs SET status = ? WHERE id = ?', status, this.#run.id);
  }

  #insertSample(trial: number, { buffer, byteOffset, byteLength }: Float32Array): void {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    const sql = 'INSERT INTO trial_predictions VALUES (?, ?, ?)';
    this.#connection.write(sql, trial, crc32(bytes), bytes);
  }

  #insertTrial(trial: Omit<Trial, 'id'>): number {
    return this.#connection.write(
      `INSERT INTO trials (run, search, learner, params, error, train, validation, test, details,
         seconds, finished_at)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      this.#run.id,
      trial.search,
      trial.learner,
      toJson(trial.params),
      trial.error,
      toJson(trial.train),
      toJson(trial.validation),
      toJson(trial.test),
      toJson(trial.details),
      trial.seconds,
      trial.finishedAt,
    );
  }
}
