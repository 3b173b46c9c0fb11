import type { Feature } from '../frame/feature.ts';
import { countClasses, restore, widthOf, type Goal } from '../frame/goal.ts';
import type { TaskContext } from '../pool/context.ts';
import { combine } from './combiner.ts';
import { damagedModel } from './estimator.ts';
import { blankFeature, type ModelInput } from './inputs.ts';
import type { Interval } from './interval.ts';
import { decodeModel, decodeSingle, type Model, type SingleModel } from './model.ts';
import { applySingle } from './single.ts';

/** A saved model, with its members if it is a stack, ready for new rows. */
export class Predictor {
  /** Those that it needs. */
  readonly inputs: ModelInput[];
  readonly goal: Goal;
  readonly interval: Interval | null;
  readonly model: Model;
  readonly members: SingleModel[];
  /** With those that only keep a place. */
  readonly allInputs: ModelInput[];

  constructor(blob: Uint8Array, memberBlobs: readonly Uint8Array[]) {
    const model = decodeModel(blob);
    const members =
      model.kind === 'stack' ? (model.members ?? memberBlobs.map(decodeSingle)) : [model];
    const isAlike = ({ goal, inputs }: SingleModel): boolean =>
      countClasses(goal) === countClasses(model.goal) && inputs.length === members[0].inputs.length;
    if (members.length === 0 || !members.every(isAlike)) throw damagedModel();
    this.model = model;
    this.members = members;
    // The members of a stack come from one run, so they were given the same inputs.
    this.allInputs = members[0].inputs.map(
      (input, place) =>
        members.map(({ inputs }) => inputs[place]).find(({ isUnused }) => !isUnused) ?? input,
    );
    this.inputs = this.allInputs.filter(({ isUnused }) => !isUnused);
    this.goal = model.goal;
    this.interval = model.interval;
  }

  /** `features` pair up with `inputs`, and have the rows from 0 up to `count`. */
  predict(features: readonly Feature[], count: number, context: TaskContext): Float64Array {
    const classes = countClasses(this.goal);
    let next = 0;
    const all = this.allInputs.map((input) =>
      input.isUnused ? blankFeature(input) : features[next++],
    );
    if (this.model.kind === 'single') return applySingle(this.model, all, count, context);
    const { combiner } = this.model;
    const answers = this.members.map((member, place) =>
      'weights' in combiner && combiner.weights[place] === 0
        ? new Float64Array(count * widthOf(this.goal))
        : applySingle(member, all, count, context),
    );
    return restore(this.goal, combine(combiner, answers, classes, context));
  }
}
