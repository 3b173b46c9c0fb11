import { rmSync, writeFileSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { z } from 'zod';
import { explainFileError, InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { redirect } from '../../shared/redirect.ts';
import type { ProjectView } from '../../shared/requests.ts';
import { quoted } from '../../shared/wording.ts';
import { Connection } from './connection.ts';
import { Datasets } from './datasets.ts';
import { checkHeader } from './header.ts';
import { Models } from './models.ts';
import { Runs } from './runs.ts';
import { experiment, json, toJson } from './stored-values.ts';

/** An open project. Every change is saved as it is made, and no other process can open it. */
export class ProjectFile {
  readonly path: string;
  readonly datasets: Datasets;
  readonly models: Models;
  readonly runs: Runs;
  readonly #connection: Connection;
  /** True of a new file until its first transaction is committed. */
  #isProvisional: boolean;
  #isInTransaction = false;
  /** A draft that waits for a transaction to end, so that a rollback cannot take it along. */
  #heldDraft: Experiment | null = null;

  private constructor(path: string, state: 'new' | 'existing') {
    this.path = resolve(path);
    // better-sqlite3 trims a path, and would open another file than the one that was checked.
    if (this.path !== this.path.trim()) {
      throw new InputError(`A project's name cannot end in a space, as ${quoted(path)} does.`);
    }
    this.#connection = new Connection(this.path, state);
    this.#isProvisional = state === 'new';
    this.datasets = new Datasets(this.#connection);
    this.models = new Models(this.#connection);
    this.runs = new Runs(this.#connection, this.models);
  }

  /** Opening writes nothing, except to undo a transaction that a crash cut short. */
  static open(path: string): ProjectFile {
    checkHeader(path);
    const project = new ProjectFile(path, 'existing');
    try {
      // Damage is reported now, before anything is written beside it.
      project.view();
    } catch (error) {
      project.close();
      throw error;
    }
    return project;
  }

  /** The file is removed again if it is closed before any transaction has been committed. */
  static create(path: string): ProjectFile {
    try {
      writeFileSync(path, '', { flag: 'wx' });
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EEXIST';
      if (isTaken) throw new InputError(`Cannot write ${path}: there is a file there already.`);
      throw explainFileError(error, 'write', path);
    }
    try {
      return new ProjectFile(path, 'new');
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
  }

  get isInTransaction(): boolean {
    return this.#isInTransaction;
  }

  view(): ProjectView {
    return {
      path: this.path,
      name: parse(this.path).name,
      datasets: this.datasets.list(),
      runs: this.runs.list(),
      draft: this.#heldDraft ?? this.#readDraft(),
    };
  }

  saveDraft(draft: Experiment): void {
    if (!experiment.safeParse(draft).success) {
      throw new InputError('The experiment names a learner or a step that Cairn does not have.');
    }
    if (this.#isInTransaction) this.#heldDraft = draft;
    else this.#connection.write('INSERT OR REPLACE INTO draft VALUES (1, ?)', toJson(draft));
  }

  /** Has the draft follow a dataset to its new name, or let go of one that is removed. */
  redirectDraft(from: string, to: string | undefined): void {
    const draft = this.#readDraft();
    if (draft) this.saveDraft({ ...draft, ...redirect(draft, from, to) });
  }

  /** All of the writes or none. */
  atomically(writes: () => void): void {
    this.#connection.atomically(writes);
  }

  /** If the work fails, the file is left as it was, byte for byte. Reads go on meanwhile. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#isInTransaction) throw new Error('The project is in a transaction already.');
    this.#isInTransaction = true;
    try {
      const result = await this.#connection.transaction(work);
      this.#isProvisional = false;
      return result;
    } finally {
      this.#isInTransaction = false;
      this.datasets.forgetCached();
      const draft = this.#heldDraft;
      this.#heldDraft = null;
      if (draft) this.saveDraft(draft);
    }
  }

  close(): void {
    this.#connection.close();
    if (this.#isProvisional) rmSync(this.path, { force: true });
    this.#isProvisional = false;
  }

  #readDraft(): Experiment | null {
    const row = z.object({ draft: json(experiment) });
    return this.#connection.first(row, 'SELECT experiment AS draft FROM draft')?.draft ?? null;
  }
}
