import type { Setting } from '../../shared/learners/description.ts';
import { binsKeyOf, matrixBytes } from '../../shared/workload.ts';
import type { Binning } from '../../workers/bins/binning.ts';
import type { BinnedFrame, Share } from '../../workers/bins/tasks.ts';
import type { Fitting } from '../../workers/recipe/fitting.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import type { PreparedRun } from './prepare.ts';

/** A claim on a matrix, which is freed when none is left. */
export interface Lease {
  /** Starts the binning, if nobody has yet. From then until its release, the matrix stays. */
  binned(): Promise<BinnedFrame>;
  release(): void;
}

interface Entry {
  setting: Setting;
  fitting: Fitting;
  leases: number;
  /** The leases that have asked for the matrix. */
  users: number;
  binnings?: Promise<Binning[]>;
  binned?: Promise<BinnedFrame>;
}

/** One task bins about this many cells. */
const TASK_CELLS = 8_000_000;
/** Of the scheduler's memory budget. One matrix may exceed it. */
const MATRICES_SHARE = 1 / 2;

/**
 * Bins a run's rows once for each number of bins, however many fits use them. Where the matrices
 * do not all fit, one waits for its turn, and one that no fit is using is freed and made again.
 */
export class SharedBins {
  readonly #job: Job;
  readonly #run: PreparedRun;
  readonly #entries = new Map<Fitting, Map<string, Entry>>();
  /** The bytes of each matrix that has room. */
  readonly #resident = new Map<Entry, number>();
  readonly #waiting: { entry: Entry; bytes: number; admit: () => void }[] = [];
  #freed: Promise<unknown> = Promise.resolve();

  constructor(job: Job, run: PreparedRun) {
    this.#job = job;
    this.#run = run;
  }

  /** Edges read no target, so the folds share them, unless there are steps to fit fold by fold. */
  lease(setting: Setting, given: Fitting): Lease {
    const key = binsKeyOf(setting);
    const fitting = given.recipe.length > 0 ? given : this.#run.fittings.final;
    const entries = this.#entries.get(fitting) ?? new Map<string, Entry>();
    const entry = entries.get(key) ?? { setting, fitting, leases: 0, users: 0 };
    this.#entries.set(fitting, entries.set(key, entry));
    entry.leases++;
    let isUsing = false;
    return {
      binned: () => {
        if (!isUsing) entry.users++;
        isUsing = true;
        return (entry.binned ??= this.#bin(entry));
      },
      release: () => {
        if (isUsing) entry.users--;
        if (--entry.leases === 0) {
          entries.delete(key);
          this.#free(entry);
        }
        this.#admitWaiting();
      },
    };
  }

  async #bin(entry: Entry): Promise<BinnedFrame> {
    const job = this.#job;
    const { frame } = this.#run;
    const rows = frame.target.length;
    const binnings = await (entry.binnings ??= this.#findBins(entry));
    const isWide = binnings.some(
      (each) => ('edges' in each ? each.edges.length + 1 : each.categories.length) > 255,
    );
    const bytes = matrixBytes(rows, binnings.length * (isWide ? 2 : 1));
    await new Promise<void>((admit) => {
      this.#waiting.push({ entry, bytes, admit });
      this.#admitWaiting();
    });

    // It takes its turn as a fit of its size would, and counts against the budget from then on.
    const matrix = await job
      .add({
        task: 'reserveBins',
        input: { binnings, rows },
        after: [this.#freed],
        ...traits(0),
        memory: bytes,
        isUrgent: false,
      })
      .finally(() => job.hold(bytes));
    await this.#inShares((share) =>
      job.add({
        task: 'fillBins',
        input: { binnings, matrix, frame, fitting: entry.fitting, share },
        ...traits((rows * binnings.length * 8) / share.count),
      }),
    );
    return { binnings, matrix };
  }

  async #findBins({ setting, fitting }: Entry): Promise<Binning[]> {
    const { frame, experiment, widths } = this.#run;
    const { seed } = experiment;
    const maxBins = Number(setting.maxBins);
    const isOrdered = setting.categories === 'order';
    const work = Math.min(frame.target.length, 65_000) * widths.features * 80;
    const found = await this.#inShares((share) =>
      this.#job.add({
        task: 'findBins',
        input: { frame, fitting, maxBins, isOrdered, seed, share },
        ...traits(work / share.count),
      }),
    );
    return found.flat();
  }

  #inShares<Result>(add: (share: Share) => Promise<Result>): Promise<Result[]> {
    const { threads } = this.#job;
    const cells = this.#run.frame.target.length * this.#run.widths.features;
    const count = threads * Math.ceil((cells + 1) / TASK_CELLS / threads);
    return Promise.all(Array.from({ length: count }, (_, index) => add({ index, count })));
  }

  /** A matrix that is in use has a fit that can run, so whoever waits here is admitted in the end. */
  #admitWaiting(): void {
    for (let next; (next = this.#waiting.at(0)); this.#waiting.shift()) {
      const { entry, bytes, admit } = next;
      const fits = (): boolean =>
        this.#resident.values().reduce((sum, held) => sum + held, bytes) <=
        this.#job.memoryBudget * MATRICES_SHARE;
      for (const other of this.#resident.keys())
        if (other.users === 0 && !fits()) this.#free(other);
      if (this.#resident.size > 0 && !fits()) return;
      this.#resident.set(entry, bytes);
      admit();
    }
  }

  #free(entry: Entry): void {
    // A failure to bin has been reported by the fits that waited for it.
    const freed = entry.binned
      ?.then(({ matrix }) => this.#job.add({ task: 'freeBins', input: matrix, ...traits(0) }))
      .catch(() => undefined);
    this.#freed = Promise.all([this.#freed, freed]);
    this.#job.hold(-(this.#resident.get(entry) ?? 0));
    this.#resident.delete(entry);
    entry.binned = undefined;
  }
}

function traits(work: number): TaskTraits & { isUrgent: boolean } {
  return { label: 'Binning the rows', family: 'data', work, isUrgent: true };
}
