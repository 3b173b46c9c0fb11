import type { Setting } from '../../shared/learners/description.ts';
import { binsKeyOf } from '../../shared/workload.ts';
import type { BinnedFrame } from '../../workers/bins/tasks.ts';
import type { Fitting } from '../../workers/recipe/fitting.ts';
import type { Job, TaskTraits } from '../scheduler/job.ts';
import type { PreparedRun } from './prepare.ts';

/** A claim on a matrix, which is freed when none is left. */
export interface Lease {
  /** Starts the binning, if nobody has yet. */
  binned(): Promise<BinnedFrame>;
  release(): void;
}

interface Entry {
  leases: number;
  binned?: Promise<BinnedFrame>;
}

/** One task bins about this many cells. */
const TASK_CELLS = 8_000_000;

/** Bins a run's rows once for each number of bins, however many fits use them. */
export class SharedBins {
  readonly #job: Job;
  readonly #run: PreparedRun;
  readonly #entries = new Map<Fitting, Map<string, Entry>>();

  constructor(job: Job, run: PreparedRun) {
    this.#job = job;
    this.#run = run;
  }

  /** Edges read no target, so the folds share them, unless there are steps to fit fold by fold. */
  lease(setting: Setting, given: Fitting): Lease {
    const key = binsKeyOf(setting);
    const fitting = given.recipe.length > 0 ? given : this.#run.fittings.final;
    const entries = this.#entries.get(fitting) ?? new Map<string, Entry>();
    const entry = entries.get(key) ?? { leases: 0 };
    this.#entries.set(fitting, entries.set(key, entry));
    entry.leases++;
    return {
      binned: () => (entry.binned ??= this.#bin(setting, fitting)),
      release: () => {
        if (--entry.leases > 0) return;
        entries.delete(key);
        // A failure to bin has been reported by the fits that waited for it.
        entry.binned
          ?.then(({ matrix }) => this.#job.add({ task: 'freeBins', input: matrix, ...traits(0) }))
          .catch(() => undefined);
      },
    };
  }

  async #bin(setting: Setting, fitting: Fitting): Promise<BinnedFrame> {
    const maxBins = Number(setting.maxBins);
    const isOrdered = setting.categories === 'order';
    const job = this.#job;
    const { frame, experiment } = this.#run;
    const { seed } = experiment;
    const rows = frame.target.length;
    const cells = rows * frame.inputs.length;
    const count = job.threads * Math.ceil(cells / TASK_CELLS / job.threads);
    const inShares = <Result>(
      add: (share: { index: number; count: number }) => Promise<Result>,
    ): Promise<Result[]> =>
      Promise.all(Array.from({ length: count }, (_, index) => add({ index, count })));

    const found = await inShares((share) =>
      job.add({
        task: 'findBins',
        input: { frame, fitting, maxBins, isOrdered, seed, share },
        ...traits((Math.min(rows, 65_000) * frame.inputs.length * 80) / count),
      }),
    );
    const binnings = found.flat();
    const matrix = await job.add({ task: 'reserveBins', input: { binnings, rows }, ...traits(0) });
    const binned = { binnings, matrix };
    await inShares((share) =>
      job.add({
        task: 'fillBins',
        input: { ...binned, frame, fitting, share },
        ...traits((cells * 8) / count),
      }),
    );
    return binned;
  }
}

function traits(work: number): TaskTraits & { isUrgent: boolean } {
  return { label: 'Binning the rows', family: 'data', work, isUrgent: true };
}
