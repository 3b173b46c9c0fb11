import { allocateMatrix, fillMatrix } from '../bins/matrix.ts';
import { rowRange, storedFeature, type Feature } from '../frame/feature.ts';
import type { Learner } from '../learners/learner.ts';
import { linear } from '../learners/linear/linear.ts';
import { implementations } from '../learners/registry.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyRecipe, type FittedRecipe } from '../recipe/recipe.ts';
import { UnsuitedState } from '../recipe/step.ts';
import type { ModelInput } from './inputs.ts';
import { damagedModel, decodeModel, type Model, type SingleModel } from './model.ts';

/** A saved model, with its members if it is a stack, ready for new rows. */
export class Predictor {
  readonly inputs: ModelInput[];
  readonly margin: number | null;
  readonly #model: Model;
  readonly #members: SingleModel[];
  /** The fits that have been checked against their input. */
  readonly #checked = new Set<unknown>();

  constructor(blob: Uint8Array, memberBlobs: readonly Uint8Array[]) {
    this.#model = decodeModel(blob);
    const members = this.#model.kind === 'stack' ? memberBlobs.map(decodeModel) : [this.#model];
    if (members.length === 0 || !members.every((member) => member.kind === 'single')) {
      throw damagedModel();
    }
    this.#members = members;
    // The members of a stack come from one run, so they have the same inputs.
    this.inputs = members[0].inputs;
    this.margin = this.#model.margin;
  }

  /** `features` pair up with `inputs`, and have the rows from 0 up to `count`. */
  predict(features: readonly Feature[], count: number, context: TaskContext): Float64Array {
    const rows = rowRange(0, count);
    const answers = this.#members.map((member) =>
      this.#predictOne(member, features, rows, context),
    );
    if (this.#model.kind === 'single') return answers[0];
    const columns = answers.map((values, index) => storedFeature(String(index), values));
    return this.#apply(linear, this.#model.fit, columns, rows, context);
  }

  #predictOne(
    { learner, recipe, binnings, fit }: SingleModel,
    inputs: readonly Feature[],
    rows: Uint32Array,
    context: TaskContext,
  ): Float64Array {
    const features = applySaved(recipe, inputs);
    if (!binnings) return this.#apply(implementations[learner], fit, features, rows, context);
    if (binnings.length !== features.length) throw damagedModel();
    const matrix = allocateMatrix(context.arena, binnings, rows.length);
    try {
      fillMatrix(matrix, features, binnings, { first: 0, count: rows.length }, context);
      return this.#apply(implementations[learner], fit, matrix, rows, context);
    } finally {
      context.arena.free(matrix.address);
    }
  }

  #apply(
    learner: Learner,
    fit: unknown,
    input: unknown,
    rows: Uint32Array,
    context: TaskContext,
  ): Float64Array {
    if (!this.#checked.has(fit) && !learner.suits(fit, input)) throw damagedModel();
    this.#checked.add(fit);
    const predictions = new Float64Array(rows.length);
    learner.predict(input, rows, [fit], context, (_, values) => predictions.set(values));
    return predictions;
  }
}

function applySaved(recipe: FittedRecipe, inputs: readonly Feature[]): Feature[] {
  try {
    return applyRecipe(recipe, inputs);
  } catch (error) {
    throw error instanceof UnsuitedState ? damagedModel() : error;
  }
}
