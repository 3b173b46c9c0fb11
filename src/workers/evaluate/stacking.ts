import { InputError } from '../../shared/errors.ts';
import type { LearnerName } from '../../shared/learners/registry.ts';
import type { MetricName } from '../../shared/metrics.ts';
import { mix, seedFor } from '../../shared/random.ts';
import { settingOf, type Stack } from '../../shared/stack.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { countClasses, restore, weighClasses, widthOf, type Goal } from '../frame/goal.ts';
import {
  gather,
  heldOutRows,
  rowsOutside,
  scatter,
  testRows,
  trainingRows,
  unmarked,
  validatedRows,
  type Fold,
} from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { combine, featuresFrom, type Combiner } from '../model/combiner.ts';
import { fitEstimator } from '../model/estimator.ts';
import { decodeSingle, encodeModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { fittedRows, type Fitting, type Fittings } from '../recipe/fitting.ts';
import { assess, type Predictions } from './assessment.ts';
import { chooseGreedily, findMixture } from './blending.ts';
import type { FinishedModel } from './fitting.ts';
import { weighMembers } from './member-weights.ts';

interface StackOrder {
  frame: Frame;
  fittings: Fittings;
  stack: Stack;
  /** For `heldBack`, their `final` predictions are by the fits beside the held-back rows. */
  members: Predictions[];
  heldBack: { fold: Fold; blobs: Uint8Array[] } | null;
  metric: MetricName;
  seed: number;
}

/** Members' predictions are close to each other, and free weights would play them off. */
const LINEAR_BLEND = { nonNegative: true, tol: 1e-9 };
/** A few weights need no more rows than these. */
const MOST_ROWS = { greedy: 20_000, mixture: 200_000, weighing: 10_000 };
/** Where one share validates, it is cut into so many parts to validate the stack. */
const INNER_FOLDS = 5;

/**
 * Learns to combine the members. To be validated, it learns again without each fold, and combines
 * the members' out-of-fold predictions of that fold: so neither it nor they have seen those rows.
 */
export function fitStack(
  order: StackOrder,
  context: TaskContext,
): FinishedModel & { weights: number[] } {
  const startedAt = performance.now();
  const { frame, fittings, members, heldBack } = order;
  const folds = fittings.folds.map(({ fold }) => fold!);
  const stacker = new Stacker(order, context);
  const finals = members.map(({ final }) => final);

  const outOfFold = members[0].outOfFold.map((_, repeat) => {
    const predictions = sharedArray(Float64Array, finals[0].length);
    const given = members.map((member) => member.outOfFold[repeat]);
    for (const { rows, fitting } of stacker.partsOf(repeat)) {
      stacker.apply(stacker.learn(repeat, fitting, rows), given, rows, predictions);
    }
    return predictions;
  });

  const combiner = stacker.learn(0, fittings.final, new Uint32Array());
  const final = sharedArray(Float64Array, finals[0].length);
  const training = trainingRows(frame.parts);
  for (const rows of [training, testRows(frame.parts)])
    stacker.apply(combiner, finals, rows, final);

  const sample = stacker.gatherAll(finals, sampleRows(training, MOST_ROWS.weighing, order.seed));
  const { margin, ...assessment } = assess(frame, folds, { final, outOfFold });
  const own = heldBack?.blobs.map(decodeSingle) ?? null;
  return {
    ...assessment,
    blob: encodeModel({ kind: 'stack', goal: stacker.goal, combiner, members: own, margin }),
    predictions: final,
    weights: weighMembers(combiner, sample, countClasses(frame.goal), context),
    details: {},
    caution: null,
    seconds: (performance.now() - startedAt) / 1000,
  };
}

class Stacker {
  /** The members' predictions are on the target's own scale already. */
  readonly goal: Goal;
  readonly #order: StackOrder;
  readonly #context: TaskContext;
  readonly #folds: Fold[];

  constructor(order: StackOrder, context: TaskContext) {
    this.goal = { ...order.frame.goal, transform: 'none' };
    this.#order = order;
    this.#context = context;
    this.#folds = order.fittings.folds.map(({ fold }) => fold!);
  }

  /** The validated rows in parts, each with the fitting that was made without it. */
  partsOf(repeat: number): { rows: Uint32Array; fitting: Fitting }[] {
    const fittings = this.#order.fittings.folds.filter(({ fold }) => fold!.repeat === repeat);
    const parts = fittings.map((fitting) => ({ rows: heldOutRows(fitting.fold!), fitting }));
    if (parts.length > 1 || this.#order.stack.method !== 'outOfFold') return parts;
    const [{ rows, fitting }] = parts;
    const stream = seedFor('stack', this.#order.seed);
    return Array.from({ length: INNER_FOLDS }, (_, part) => ({
      rows: rows.filter((row) => mix(stream, row) % INNER_FOLDS === part),
      fitting,
    }));
  }

  /** It learns from no row that is `unseen`, nor from one that the fitting's steps have dropped. */
  learn(repeat: number, fitting: Fitting, unseen: Uint32Array): Combiner {
    const { frame, fittings, stack, members, heldBack } = this.#order;
    const isOutOfFold = stack.method === 'outOfFold';
    const offered = isOutOfFold
      ? validatedRows(this.#folds, repeat)
      : heldBack
        ? unmarked(heldOutRows(heldBack.fold), frame.unscored)
        : fittedRows(frame, fittings.final);
    const rows = rowsOutside(unmarked(offered, fitting.dropped), unseen);
    if (rows.length < 2) throw new InputError('There are too few rows for it to learn from.');
    const byRow = members.map(({ final, outOfFold }) => (isOutOfFold ? outOfFold[repeat] : final));
    return this.#fit(byRow, rows);
  }

  apply(combiner: Combiner, byRow: Float64Array[], rows: Uint32Array, into: Float64Array): void {
    if (rows.length === 0) return;
    const classes = countClasses(this.goal);
    const combined = combine(combiner, this.gatherAll(byRow, rows), classes, this.#context);
    scatter(restore(this.goal, combined), rows, into, widthOf(this.goal));
  }

  gatherAll(byRow: Float64Array[], rows: Uint32Array): Float64Array[] {
    return byRow.map((predictions) => gather(predictions, rows, widthOf(this.goal)));
  }

  #fit(byRow: Float64Array[], all: Uint32Array): Combiner {
    const { frame, stack, metric, seed } = this.#order;
    const classes = countClasses(this.goal);
    const way = stack.learner === 'blend' && classes > 0 ? 'mixture' : stack.learner;
    const rows =
      way === 'greedy' || way === 'mixture' ? sampleRows(all, MOST_ROWS[way], seed) : all;
    const lesson = { members: this.gatherAll(byRow, rows), actual: gather(frame.target, rows) };
    const classWeights = weighClasses(frame.classWeights, frame.target, rows, classes);
    const onRound = (): void => this.#context.stopIfCancelled();
    if (way === 'greedy') return { weights: chooseGreedily(lesson, this.goal, metric, onRound) };
    if (way === 'mixture')
      return { weights: findMixture(lesson, this.goal, classWeights, onRound) };

    const learner = way === 'blend' ? 'linear' : (way as LearnerName);
    const setting = settingOf(learner, way === 'blend' ? LINEAR_BLEND : stack.params);
    const input = featuresFrom(lesson.members, classes);
    const training = { input, target: lesson.actual, seed, classes, classWeights };
    return { estimator: fitEstimator(learner, setting, training, this.#context) };
  }
}
