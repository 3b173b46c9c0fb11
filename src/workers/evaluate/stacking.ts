import { InputError } from '../../shared/errors.ts';
import type { LearnerName } from '../../shared/learners/registry.ts';
import type { MetricName } from '../../shared/metrics.ts';
import { seedFor } from '../../shared/random.ts';
import { settingOf, type Stack } from '../../shared/stack.ts';
import type { Dealing } from '../frame/dealers.ts';
import { cutRows } from '../frame/dealing.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { countClasses, restore, weighClasses, widthOf, type Goal } from '../frame/goal.ts';
import {
  gather,
  heldOutRows,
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
  dealing: Dealing;
  stack: Stack;
  /** For `heldBack`, their `final` predictions are by the fits beside the held-back rows. */
  members: Predictions[];
  heldBack: { fold: Fold; blobs: Uint8Array[] } | null;
  /** The place of the member with the best score. */
  favourite: number;
  metric: MetricName;
  seed: number;
}

/** Members' predictions are close to each other, and free weights would play them off. */
const LINEAR_BLEND = { nonNegative: true, tol: 1e-9 };
/** A few weights need no more rows than these. */
const MOST_ROWS = { greedy: 20_000, mixture: 200_000, weighing: 10_000 };
/** Where one share validates, it is cut into so many parts to validate the stack. */
const INNER_FOLDS = 5;
const LEAST_ROWS = 2;

/**
 * Learns to combine the members. To be validated, it learns again without each fold, and combines
 * the members' out-of-fold predictions of that fold: so neither it nor they have seen those rows.
 */
export function fitStack(
  order: StackOrder,
  context: TaskContext,
): Omit<FinishedModel, 'inputs'> & { weights: number[] } {
  const startedAt = performance.now();
  const { frame, fittings, members, heldBack } = order;
  const folds = fittings.folds.map(({ fold }) => fold!);
  const stacker = new Stacker(order, context);
  const finals = members.map(({ final }) => final);

  const outOfFold = members[0].outOfFold.map((_, repeat) => stacker.validate(repeat));
  const combiner = stacker.learn();
  const final = sharedArray(Float64Array, finals[0].length);
  const training = trainingRows(frame.parts);
  for (const rows of [training, testRows(frame.parts)])
    stacker.apply(combiner, finals, rows, final);

  const sample = stacker.gatherAll(finals, sampleRows(training, MOST_ROWS.weighing, order.seed));
  const { interval, ...assessment } = assess(frame, folds, { final, outOfFold });
  const own = heldBack?.blobs.map(decodeSingle) ?? null;
  return {
    ...assessment,
    blob: encodeModel({ kind: 'stack', goal: stacker.goal, combiner, members: own, interval }),
    predictions: final,
    weights: weighMembers(combiner, sample, countClasses(frame.goal), context),
    details: {},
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

  learn(): Combiner {
    const { stack, fittings } = this.#order;
    const { byRow, rows } = this.#lesson(stack.method, 0, fittings.final);
    return this.#fit(byRow, rows);
  }

  /**
   * Its predictions of the rows that a repeat validates. Forward in time it learns only from earlier
   * rows, of which the folds' fits have made predictions just as fits beside held-back rows would.
   * Before the earliest there are none, and there it says what its best member says.
   */
  validate(repeat: number): Float64Array {
    const { frame, dealing, stack, members, favourite } = this.#order;
    const isForward = dealing.by === 'time';
    const method = isForward && stack.method === 'heldBack' ? 'outOfFold' : stack.method;
    const given = members.map(({ outOfFold }) => outOfFold[repeat]);
    const predictions = sharedArray(Float64Array, given[0].length);
    const unseen = new Uint8Array(frame.target.length);
    for (const part of this.#partsOf(repeat, method)) {
      if (!isForward) unseen.fill(0);
      for (const row of part.rows) unseen[row] = 1;
      const { byRow, rows: offered } = this.#lesson(method, repeat, part.fitting);
      const rows = unmarked(offered, unseen);
      const combiner =
        isForward && rows.length < LEAST_ROWS
          ? { weights: members.map((_, member) => Number(member === favourite)) }
          : this.#fit(byRow, rows);
      this.apply(combiner, given, part.rows, predictions);
    }
    return predictions;
  }

  /** The validated rows in parts, the latest first, each with the fitting that was made without it. */
  #partsOf(repeat: number, method: Stack['method']): { rows: Uint32Array; fitting: Fitting }[] {
    const { fittings, dealing, seed } = this.#order;
    const parts = fittings.folds
      .filter(({ fold }) => fold!.repeat === repeat)
      .map((fitting) => ({ rows: heldOutRows(fitting.fold!), fitting }));
    if (parts.length > 1 || method !== 'outOfFold') return parts;
    const [{ rows: all, fitting }] = parts;
    const inner = cutRows(dealing, all, INNER_FOLDS, seedFor('stack', seed));
    return inner.map((rows) => ({ rows, fitting }));
  }

  /** The members' predictions, and the rows to learn from, less those that the steps have dropped. */
  #lesson(
    method: Stack['method'],
    repeat: number,
    { dropped }: Fitting,
  ): { byRow: Float64Array[]; rows: Uint32Array } {
    const { frame, fittings, members, heldBack } = this.#order;
    if (method === 'outOfFold') {
      const byRow = members.map(({ outOfFold }) => outOfFold[repeat]);
      return { byRow, rows: unmarked(validatedRows(this.#folds, repeat), dropped) };
    }
    const offered = heldBack
      ? unmarked(heldOutRows(heldBack.fold), frame.unscored)
      : fittedRows(frame, fittings.final);
    return { byRow: members.map(({ final }) => final), rows: unmarked(offered, dropped) };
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
    if (all.length < LEAST_ROWS) throw new InputError('There are too few rows to learn from.');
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
