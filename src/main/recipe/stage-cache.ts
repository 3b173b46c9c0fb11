import type { BlobFile } from './blob-file.ts';
import type { Stage } from './stage.ts';

/** A stage, and what the row steps that made it found on the way. */
export interface StepOutcome {
  stage: Stage;
  /** `lookup` is what a join needs of the other table. */
  steps?: { rows: number; notes: string[]; lookup?: Uint8Array }[];
}

/** The stages that were used last, so that editing a step recomputes from that step on. */
export class StageCache {
  /** Where no step will be edited, they run together, and only their result is kept. */
  readonly keepsEveryStep: boolean;
  /** The one used last comes last. */
  readonly #outcomes = new Map<string, StepOutcome>();
  readonly #pending = new Map<string, Promise<StepOutcome>>();
  readonly #most: { stages: number; bytes: number };
  /** Counts the times that it was cleared. */
  #generation = 0;

  constructor(most: { stages: number; bytes: number }, keepsEveryStep = true) {
    this.keepsEveryStep = keepsEveryStep;
    this.#most = most;
  }

  async obtain(key: string, compute: () => Promise<StepOutcome>): Promise<StepOutcome> {
    const generation = this.#generation;
    let outcome = this.#outcomes.get(key);
    if (!outcome) {
      const pending = this.#pending.get(key) ?? compute().finally(() => this.#pending.delete(key));
      this.#pending.set(key, pending);
      outcome = await pending;
    }
    this.#outcomes.delete(key);
    this.#outcomes.set(key, outcome);
    if (generation !== this.#generation) this.#forget([key]);
    return outcome;
  }

  /** Forgets the oldest stages until the rest fit. The newest always stays. */
  trim(): void {
    const bytes = (): number => [...this.#files()].reduce((sum, file) => sum + file.bytes, 0);
    const { stages, bytes: mostBytes } = this.#most;
    while (this.#outcomes.size > stages || (this.#outcomes.size > 1 && bytes() > mostBytes)) {
      this.#forget([this.#outcomes.keys().next().value!]);
    }
  }

  clear(): void {
    this.#generation++;
    this.#forget([...this.#outcomes.keys()]);
  }

  #forget(keys: string[]): void {
    const before = this.#files();
    for (const key of keys) this.#outcomes.delete(key);
    for (const file of before.difference(this.#files())) file.discard();
  }

  #files(): Set<BlobFile> {
    const files = new Set<BlobFile>();
    for (const { stage } of this.#outcomes.values()) {
      for (const { file } of stage.columns) if (file) files.add(file);
    }
    return files;
  }
}
