import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import type { SharedCopy } from '../../shared/project/requests.ts';
import { redirect } from '../../shared/redirect.ts';
import type { ProjectView } from '../../shared/requests.ts';
import { quoted } from '../../shared/wording.ts';
import { Connection } from './connection.ts';
import { checkConsistency } from './consistency.ts';
import type { Copying } from './copying.ts';
import { Datasets } from './datasets.ts';
import { emptyProject, FORMAT, versionOf, type Format } from './format.ts';
import { checkHeader } from './header.ts';
import { Models } from './models.ts';
import { Runs } from './runs.ts';
import { share } from './sharing.ts';
import { StagedFile } from './staged-file.ts';
import { experiment, json, toJson } from './stored-values.ts';

/** An open project. Every change is saved as it is made, and no other process can change it. */
export class ProjectFile {
  readonly datasets: Datasets;
  readonly models: Models;
  readonly runs: Runs;
  readonly #key = randomUUID();
  readonly #connection: Connection;
  /** True of a new file until its first transaction is committed. */
  #isProvisional = false;
  #isInTransaction = false;
  #isMoving = false;
  /**
   * A draft that cannot be written now: a rollback would take it along, or the file is being moved,
   * or is read-only.
   */
  #heldDraft: Experiment | null = null;

  private constructor(path: string, format: Format) {
    this.#connection = new Connection(resolve(path), format);
    this.datasets = new Datasets(this.#connection);
    this.models = new Models(this.#connection);
    this.runs = new Runs(this.#connection, this.models);
  }

  /** Opening writes nothing, except to undo a transaction that a crash cut short, or to migrate. */
  static open(path: string, format = FORMAT): ProjectFile {
    checkName(path);
    checkHeader(path, versionOf(format));
    const project = new ProjectFile(path, format);
    try {
      // Damage is reported now, before anything is written beside it.
      project.#connection.bringUpToDate(() => {
        checkConsistency(project.#connection);
        project.view();
      });
    } catch (error) {
      project.close();
      throw error;
    }
    return project;
  }

  /**
   * The file appears whole or not at all. It is removed again if it is closed before any
   * transaction has been committed.
   */
  static create(path: string): ProjectFile {
    checkName(path);
    const staged = new StagedFile(path);
    try {
      staged.append(emptyProject(FORMAT));
      staged.publish(false);
    } finally {
      staged.discard();
    }
    const project = new ProjectFile(path, FORMAT);
    project.#isProvisional = true;
    return project;
  }

  get path(): string {
    return this.#connection.path;
  }

  get isOpen(): boolean {
    return this.#connection.isOpen;
  }

  get isReadOnly(): boolean {
    return this.#connection.isReadOnly;
  }

  get isInTransaction(): boolean {
    return this.#isInTransaction;
  }

  view(): ProjectView {
    return {
      key: this.#key,
      path: this.path,
      name: parse(this.path).name,
      isReadOnly: this.isReadOnly,
      datasets: this.datasets.list(),
      runs: this.runs.list(),
      draft: this.#heldDraft ?? this.#readDraft(),
    };
  }

  refuseIfReadOnly(): void {
    this.#connection.refuseIfReadOnly();
  }

  saveDraft(draft: Experiment): void {
    if (!experiment.safeParse(draft).success) {
      throw new InputError('The experiment names a learner or a step that Cairn does not have.');
    }
    if (this.#isInTransaction || this.#isMoving || this.isReadOnly) this.#heldDraft = draft;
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
      this.#saveHeldDraft();
    }
  }

  /** No transaction and no run may be under way. */
  async moveTo(path: string, copying: Copying): Promise<void> {
    this.#isMoving = true;
    try {
      await this.#connection.moveTo(path, copying);
    } finally {
      this.#isMoving = false;
      this.#saveHeldDraft();
    }
  }

  share(path: string, hasData: boolean, copying: Copying): Promise<SharedCopy> {
    return share(this.#connection, path, hasData, copying);
  }

  close(): void {
    this.#connection.close();
    if (this.#isProvisional) rmSync(this.path, { force: true });
    this.#isProvisional = false;
  }

  #saveHeldDraft(): void {
    const draft = this.#heldDraft;
    this.#heldDraft = null;
    if (draft) this.saveDraft(draft);
  }

  #readDraft(): Experiment | null {
    const row = z.object({ draft: json(experiment) });
    return this.#connection.first(row, 'SELECT experiment AS draft FROM draft')?.draft ?? null;
  }
}

/** better-sqlite3 trims a path, and would open another file than the one that was checked. */
function checkName(path: string): void {
  if (resolve(path) === resolve(path).trim()) return;
  throw new InputError(`A project's name cannot end in a space, as ${quoted(path)} does.`);
}
