import type { Feature } from '../frame/feature.ts';
import { countClasses, restore, type Goal } from '../frame/goal.ts';
import type { TaskContext } from '../pool/context.ts';
import { combine } from './combiner.ts';
import { applyEstimator, damagedModel } from './estimator.ts';
import type { ModelInput } from './inputs.ts';
import { decodeModel, decodeSingle, type Model, type SingleModel } from './model.ts';

/** A saved model, with its members if it is a stack, ready for new rows. */
export class Predictor {
  readonly inputs: ModelInput[];
  readonly goal: Goal;
  readonly margin: number | null;
  readonly #model: Model;
  readonly #members: SingleModel[];

  constructor(blob: Uint8Array, memberBlobs: readonly Uint8Array[]) {
    const model = decodeModel(blob);
    const members =
      model.kind === 'stack' ? (model.members ?? memberBlobs.map(decodeSingle)) : [model];
    const isAlike = ({ goal }: SingleModel): boolean =>
      countClasses(goal) === countClasses(model.goal);
    if (members.length === 0 || !members.every(isAlike)) throw damagedModel();
    this.#model = model;
    this.#members = members;
    // The members of a stack come from one run, so they have the same inputs.
    this.inputs = members[0].inputs;
    this.goal = model.goal;
    this.margin = model.margin;
  }

  /** `features` pair up with `inputs`, and have the rows from 0 up to `count`. */
  predict(features: readonly Feature[], count: number, context: TaskContext): Float64Array {
    const classes = countClasses(this.goal);
    const answers = this.#members.map(({ goal, estimator }) =>
      restore(goal, applyEstimator(estimator, features, { count, classes }, context)),
    );
    if (this.#model.kind === 'single') return answers[0];
    return restore(this.goal, combine(this.#model.combiner, answers, classes, context));
  }
}
