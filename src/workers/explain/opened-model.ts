import { countBins } from '../bins/binning.ts';
import type { SharedModel } from '../export/predictions.ts';
import type { Feature } from '../frame/feature.ts';
import { countClasses, restore, widthOf, type Goal } from '../frame/goal.ts';
import { combine, type Combiner } from '../model/combiner.ts';
import { damagedModel, learnerFor, type Estimator } from '../model/estimator.ts';
import { blankFeature, type ModelInput } from '../model/inputs.ts';
import { decodeModel, decodeSingle, type SingleModel } from '../model/model.ts';
import { applySingle } from '../model/single.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyRecipe } from '../recipe/recipe.ts';
import { UnsuitedState } from '../recipe/step.ts';

let latest: { key: string; model: OpenedModel } | null = null;

/** A thread keeps the last one that it opened. */
export function openModel({ key, blob, memberBlobs }: SharedModel): OpenedModel {
  if (latest?.key !== key) latest = { key, model: new OpenedModel(blob, memberBlobs) };
  return latest.model;
}

/** A saved model with its parts laid open. One that is no stack is its own only member. */
export class OpenedModel {
  readonly goal: Goal;
  readonly classes: number;
  readonly width: number;
  readonly members: SingleModel[];
  readonly combiner: Combiner;
  /** Those that it needs. Lists of features that are given to it pair up with these. */
  readonly inputs: ModelInput[];
  /** The inputs with no rows. */
  readonly blanks: Feature[];
  readonly #allInputs: ModelInput[];
  readonly #owners = new Map<Estimator, Int32Array>();

  constructor(blob: Uint8Array, memberBlobs: readonly Uint8Array[]) {
    const model = decodeModel(blob);
    const isStack = model.kind === 'stack';
    const members = isStack ? (model.members ?? memberBlobs.map(decodeSingle)) : [model];
    this.goal = { ...model.goal, transform: 'none' };
    this.classes = countClasses(model.goal);
    this.width = widthOf(model.goal);
    this.members = members;
    this.combiner = isStack ? model.combiner : { weights: [1] };
    const isAlike = ({ goal, inputs }: SingleModel): boolean =>
      countClasses(goal) === this.classes && inputs.length === members[0].inputs.length;
    if (members.length === 0 || !members.every(isAlike)) throw damagedModel();
    this.#allInputs = members[0].inputs.map(
      (input, place) =>
        members.map(({ inputs }) => inputs[place]).find(({ isUnused }) => !isUnused) ?? input,
    );
    this.inputs = this.#allInputs.filter(({ isUnused }) => !isUnused);
    this.blanks = this.inputs.map(blankFeature);
  }

  /** Whether a member has any say. */
  counts(member: number): boolean {
    return !('weights' in this.combiner) || this.combiner.weights[member] !== 0;
  }

  /** What estimators take: with a blank in the place of each input that is not needed. */
  padded(inputs: readonly Feature[]): Feature[] {
    let next = 0;
    return this.#allInputs.map((input) => (input.isUnused ? blankFeature(input) : inputs[next++]));
  }

  /** What the learner sees of the inputs. */
  featuresOf({ recipe }: Pick<Estimator, 'recipe'>, inputs: readonly Feature[]): Feature[] {
    try {
      return applyRecipe(recipe, this.padded(inputs));
    } catch (error) {
      throw error instanceof UnsuitedState ? damagedModel() : error;
    }
  }

  /** For each of a learner's features, the input that it comes from. It checks the fit first. */
  ownersOf(estimator: Estimator): Int32Array {
    const known = this.#owners.get(estimator);
    if (known) return known;
    const { learner, bands, binnings, fit } = estimator;
    const features = this.featuresOf(estimator, this.blanks);
    const places = new Map(this.inputs.map(({ name }, place) => [name, place]));
    const owners = Int32Array.from(features, (each) => places.get(each.source ?? each.name) ?? -1);
    const input = binnings ? { binCounts: binnings.map(countBins) } : features;
    const isSound =
      !owners.includes(-1) &&
      (binnings ?? features).length === features.length &&
      !(bands && this.classes > 0) &&
      learnerFor(learner, bands).suits(fit, input, this.classes);
    if (!isSound) throw damagedModel();
    this.#owners.set(estimator, owners);
    return owners;
  }

  predict(inputs: readonly Feature[], count: number, context: TaskContext): Float64Array {
    const padded = this.padded(inputs);
    return this.combineAll(count, (member) => applySingle(member, padded, count, context), context);
  }

  /** The prediction of so many rows, from each member's. */
  combineAll(
    count: number,
    answerOf: (member: SingleModel, place: number) => Float64Array,
    context: TaskContext,
  ): Float64Array {
    const answers = this.members.map((member, place) =>
      this.counts(place) ? answerOf(member, place) : new Float64Array(count * this.width),
    );
    return restore(this.goal, combine(this.combiner, answers, this.classes, context));
  }
}
