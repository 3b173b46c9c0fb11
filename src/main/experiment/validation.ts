import { attempt, Cancelled, toFailure } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { meanScores } from '../../shared/metrics.ts';
import { detailNames, type Details } from '../../shared/results.ts';
import { outputsOf } from '../../shared/task.ts';
import type { Outcome } from '../../workers/evaluate/assessment.ts';
import type { Bag } from '../../workers/evaluate/bagging.ts';
import type { FoldResult } from '../../workers/evaluate/fitting.ts';
import type { ByFold, Scored } from '../../workers/evaluate/out-of-fold.ts';
import type { Approach, Fits } from './fits.ts';
import type { PreparedRun } from './prepare.ts';
import type { NewTrial } from './recorder.ts';
import type { Lease } from './shared-bins.ts';

/** Settings that one run of a learner scores together. */
export interface Group extends Approach {
  /** The index in the experiment's `learners`. */
  search: number;
  settings: Setting[];
  /** For each fit: see `Training`. */
  mostSeconds?: number;
}

/** A trial, with its out-of-fold predictions unless it failed. */
export interface Candidate extends NewTrial {
  byFold: ByFold;
  bag: Bag | null;
}

export type Verdict = Omit<NewTrial, 'search' | 'learner' | 'params' | 'finishedAt'>;

/** Nanoseconds. Less is not worth a task of its own. */
const LEAST_SCORING_WORK = 2e7;

export function toTrial(
  { search, learner }: Pick<Group, 'search' | 'learner'>,
  params: Setting,
  verdict: Verdict,
  finishedAt: number,
): NewTrial {
  return { search, learner, params, ...verdict, finishedAt };
}

export function withoutFits({ byFold, bag, ...trial }: Candidate): NewTrial {
  return trial;
}

function failure(error: string): Verdict {
  return { error, train: null, validation: null, test: null, details: {}, seconds: 0 };
}

/** A cancel is no fault of the trial, and is thrown on. */
export function failedVerdict(error: unknown): Verdict {
  if (error instanceof Cancelled) throw error;
  return failure(toFailure(error).message);
}

/** Of one setting's predictions of every row. */
export function predictionBytes({ frame }: PreparedRun): number {
  return frame.target.byteLength * outputsOf(frame.goal.classes?.length ?? 0);
}

/** Of one setting's predictions of the rows that the folds hold out. */
export function heldOutBytes(run: PreparedRun): number {
  const { validation = 1, repeats } = run.experiment.split;
  return predictionBytes(run) * (run.rows.train / run.frame.target.length) * validation * repeats;
}

/** The cross-validation of one group. It claims its bins when it is planned, not when it starts. */
export class Validation {
  readonly group: Group;
  readonly work: number;
  readonly #fits: Fits;
  readonly #leases: (Lease | null)[];

  constructor(fits: Fits, group: Group) {
    const { folds } = fits.fittingsOf(group);
    this.group = group;
    this.work = folds.length * fits.traits(group, group.settings, folds[0]).work;
    this.#fits = fits;
    this.#leases = folds.map((fitting) => fits.lease(group, group.settings[0], fitting));
  }

  /** Gives up its bins without running. */
  skip(): void {
    for (const lease of this.#leases) lease?.release();
  }

  /** `onLastStart` is called when no fold is waiting for a lane any more. */
  async run(onLastStart: () => void = () => undefined): Promise<Candidate[]> {
    const { job, folds } = this.#fits;
    const { group } = this;
    const { settings, isBagged, mostSeconds } = group;
    let unstarted = folds.length;
    const started = this.#fits.fittingsOf(group).folds.map(async (fitting, place) => {
      const lease = this.#leases[place];
      try {
        const order = await this.#fits.order(group, lease, fitting);
        return await job.add({
          task: 'fitFold',
          input: () => {
            if (--unstarted === 0) onLastStart();
            return { ...order, settings, isBagged, mostSeconds };
          },
          ...this.#fits.traits(group, settings, fitting),
        });
      } finally {
        lease?.release();
      }
    });

    let verdicts: Verdict[];
    let predictions: ByFold[] = [];
    let kept: Uint8Array[] = [];
    try {
      await Promise.all(started.map((fold) => attempt(() => fold)));
      const results = await Promise.all(started);
      predictions = settings.map((_, index) => results.map(({ heldOut }) => heldOut[index]));
      kept = results.flatMap((result) => (result.kept ? [result.kept] : []));
      const scored = await this.#score(predictions);
      const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
      verdicts = scored.map((validation, index) => {
        const mean = meanOfFolds(results.map(({ outcomes }) => outcomes[index]));
        if ('error' in mean) return failure(mean.error);
        if ('error' in validation) return failure(validation.error);
        const { scores, sample } = validation;
        return { error: null, ...mean, validation: scores, sample, seconds };
      });
    } catch (error) {
      verdicts = settings.map(() => failedVerdict(error));
    }
    return verdicts.map((verdict, index) => ({
      ...toTrial(group, settings[index], verdict, job.seconds),
      byFold: verdict.error === null ? predictions[index] : [],
      bag: isBagged
        ? { kept, place: index, seconds: verdict.seconds, details: verdict.details }
        : null,
    }));
  }

  /** Where the rows are many, the settings are shared among the lanes. */
  async #score(settings: ByFold[]): Promise<Outcome<Scored>[]> {
    const { job, run, folds } = this.#fits;
    const work = heldOutBytes(run) * (run.frame.goal.classes ? 15 : 3);
    const size = Math.ceil(Math.max(LEAST_SCORING_WORK / work, settings.length / job.threads));
    const shares = Map.groupBy(settings, (_, place) => Math.floor(place / size)).values();
    const tasks = shares.map((share) =>
      job.add({
        task: 'scoreFolds',
        input: { frame: run.frame, folds, settings: share },
        label: 'Scoring the folds',
        family: this.group.learner,
        work: work * share.length,
        memory: heldOutBytes(run) * 3,
        isUrgent: true,
      }),
    );
    return (await Promise.all(tasks)).flat();
  }
}

function meanOfFolds(outcomes: Outcome<FoldResult>[]): Outcome<FoldResult> {
  const failed = outcomes.find((outcome) => 'error' in outcome);
  if (failed) return failed;
  const folds = outcomes as FoldResult[];
  const details: Details = {};
  for (const name of detailNames.filter((each) => each in folds[0].details)) {
    details[name] = Math.round(
      folds.reduce((sum, fold) => sum + fold.details[name]!, 0) / folds.length,
    );
  }
  return {
    train: meanScores(folds.map(({ train }) => train)),
    test: folds.every(({ test }) => test) ? meanScores(folds.map(({ test }) => test!)) : null,
    details,
  };
}
