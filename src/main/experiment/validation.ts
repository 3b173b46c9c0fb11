import { attempt, Cancelled, toFailure } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { metricNames, type Scores } from '../../shared/metrics.ts';
import type { Trial } from '../../shared/results.ts';
import type { Fits } from './fits.ts';
import type { Group } from './groups.ts';
import type { Lease } from './shared-bins.ts';

/** A trial, with its out-of-fold predictions unless it failed. */
export interface Candidate extends Omit<Trial, 'id'> {
  outOfFold: Float64Array | null;
}

type Verdict = Pick<Trial, 'error' | 'train' | 'validation' | 'seconds'>;

export function toTrial(
  { search, learner }: Pick<Group, 'search' | 'learner'>,
  params: Setting,
  verdict: Verdict,
  finishedAt: number,
): Omit<Trial, 'id'> {
  return { search, learner, params, ...verdict, finishedAt };
}

/** A cancel is no fault of the trial, and is thrown on. */
export function failedVerdict(error: unknown): Verdict {
  if (error instanceof Cancelled) throw error;
  return { error: toFailure(error).message, train: null, validation: null, seconds: 0 };
}

/** The cross-validation of one group. It claims its bins when it is planned, not when it starts. */
export class Validation {
  readonly group: Group;
  readonly work: number;
  readonly #fits: Fits;
  readonly #leases: (Lease | null)[];

  constructor(fits: Fits, group: Group) {
    const { learner, settings } = group;
    const { folds } = fits.run.experiment.split;
    this.group = group;
    this.work = folds * fits.traits(learner, settings, 0).work;
    this.#fits = fits;
    this.#leases = Array.from({ length: folds }, (_, fold) =>
      fits.lease(learner, settings[0], fold),
    );
  }

  /** Gives up its bins without running. */
  skip(): void {
    for (const lease of this.#leases) lease?.release();
  }

  /** `onLastStart` is called when no fold is waiting for a lane any more. */
  async run(onLastStart: () => void): Promise<Candidate[]> {
    const { job, run } = this.#fits;
    const { frame } = run;
    const { learner, settings } = this.group;
    const outOfFold = settings.map(
      () => new Float64Array(new SharedArrayBuffer(frame.target.byteLength)),
    );
    let unstarted = this.#leases.length;
    const folds = this.#leases.map(async (lease, fold) => {
      try {
        const order = await this.#fits.order(learner, lease, fold);
        return await job.add({
          task: 'fitFold',
          input: () => {
            if (--unstarted === 0) onLastStart();
            return { ...order, settings, fold, outOfFold };
          },
          ...this.#fits.traits(learner, settings, fold),
        });
      } finally {
        lease?.release();
      }
    });

    let verdicts: Verdict[];
    try {
      await Promise.all(folds.map((fold) => attempt(() => fold)));
      const results = await Promise.all(folds);
      const validation = await job.add({
        task: 'scoreFolds',
        input: { frame, outOfFold },
        label: 'Scoring the folds',
        family: learner,
        work: frame.target.length * settings.length * 20,
        isUrgent: true,
      });
      const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
      verdicts = validation.map((scores, index) => ({
        error: null,
        train: meanScores(results.map(({ train }) => train[index])),
        validation: scores,
        seconds,
      }));
    } catch (error) {
      verdicts = settings.map(() => failedVerdict(error));
    }
    return verdicts.map((verdict, index) => ({
      ...toTrial(this.group, settings[index], verdict, job.seconds),
      outOfFold: verdict.error === null ? outOfFold[index] : null,
    }));
  }
}

/** A metric that one fold lacks has no mean. */
function meanScores(folds: readonly Scores[]): Scores {
  const means = metricNames.map((name) => {
    const total = folds.reduce((sum, scores) => sum + (scores[name] ?? NaN), 0);
    return [name, total / folds.length] as const;
  });
  return Object.fromEntries(means.filter(([, mean]) => !Number.isNaN(mean)));
}
