import { InputError } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner, type LearnerName } from '../../shared/learners/registry.ts';
import type { Bands } from '../../shared/search.ts';
import type { BinnedFrame } from '../bins/tasks.ts';
import { toFeature, type Frame } from '../frame/frame.ts';
import { countClasses, restore, weighClasses, type Goal } from '../frame/goal.ts';
import type { Learner } from '../learners/learner.ts';
import { learnerFor, type Estimator } from '../model/estimator.ts';
import type { TaskContext } from '../pool/context.ts';
import { fitRecipe } from '../recipe/fitter.ts';
import { fittedRows, type Fitting } from '../recipe/fitting.ts';
import { applyRecipe, withoutViews, type FittedRecipe } from '../recipe/recipe.ts';

/** A learner, as a search uses it. */
export interface Method {
  learner: LearnerName;
  bands: Bands | null;
}

/** What every fit is given. */
export interface FitOrder extends Method {
  frame: Frame;
  fitting: Fitting;
  /** For a learner that takes bins: the frame, with the recipe already applied. */
  binned: BinnedFrame | null;
  seed: number;
}

/** Puts a learner to work on a frame: it prepares the input, and restores the predictions' scale. */
export class Trainer {
  readonly learner: Learner;
  readonly rows: Uint32Array;
  /** Bands lie on the target's own scale, so they take no transform. */
  readonly goal: Goal;
  readonly #order: FitOrder;
  readonly #context: TaskContext;
  readonly #recipe: FittedRecipe;
  readonly #input: unknown;

  /** The setting is any of those that will be fitted. */
  constructor(order: FitOrder, setting: Setting, context: TaskContext) {
    const { frame, fitting, learner, bands, binned, seed } = order;
    this.#order = order;
    this.#context = context;
    this.learner = learnerFor(learner, bands, frame.classWeights === 'balanced');
    this.rows = fittedRows(frame, fitting);
    this.goal = bands ? { ...frame.goal, transform: 'none' } : frame.goal;
    this.#recipe = fitting.recipe;
    this.#input = binned?.matrix;
    if (binned) return;

    const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
    const steps = describeLearner(learner).preparation(setting);
    const own = fitRecipe(steps, features, { rows: this.rows, target: null, seed });
    this.#recipe = [...fitting.recipe, ...own];
    this.#input = applyRecipe(own, features);
  }

  /** For each setting, its fit or an `InputError`. */
  fit(settings: Setting[], seconds?: number): unknown[] {
    const { frame, bands, seed } = this.#order;
    const { rows } = this;
    const target = bands ? frame.target : frame.taught;
    const classes = countClasses(this.goal);
    const classWeights = weighClasses(frame.classWeights, target, rows, classes);
    const training = { input: this.#input, target, rows, seed, classes, classWeights, seconds };
    return this.learner.fit(training, settings, this.#context);
  }

  /** The fits that failed are passed over. */
  predict(
    rows: Uint32Array,
    fits: unknown[],
    take: (index: number, predictions: Float64Array) => void,
  ): void {
    const sound = [...fits.keys()].filter((index) => !(fits[index] instanceof InputError));
    if (sound.length === 0 || rows.length === 0) return;
    const chosen = sound.map((index) => fits[index]);
    this.learner.predict(this.#input, rows, chosen, this.#context, (at, predictions) =>
      take(sound[at], restore(this.goal, predictions)),
    );
  }

  estimatorOf(fit: unknown): Estimator {
    const { learner, bands, binned } = this.#order;
    const binnings = binned?.binnings ?? null;
    return { learner, bands, recipe: withoutViews(this.#recipe), binnings, fit };
  }
}
