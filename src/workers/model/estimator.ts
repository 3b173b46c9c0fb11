import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner, learnerNames, type LearnerName } from '../../shared/learners/registry.ts';
import { bandsSchema, type Bands } from '../../shared/search.ts';
import { outputsOf } from '../../shared/task.ts';
import { binningSchema, findBinnings, type Binning } from '../bins/binning.ts';
import { allocateMatrix, fillMatrix } from '../bins/matrix.ts';
import { rowRange, type Feature } from '../frame/feature.ts';
import { banded } from '../learners/bands.ts';
import type { Learner, Training } from '../learners/learner.ts';
import { implementations } from '../learners/registry.ts';
import type { TaskContext } from '../pool/context.ts';
import { fitRecipe } from '../recipe/fitter.ts';
import { applyRecipe, fittedRecipeSchema } from '../recipe/recipe.ts';
import { UnsuitedState } from '../recipe/step.ts';

/** Fitted steps, then bins if the learner takes them, then a fit. */
export const estimatorSchema = z
  .object({
    learner: z.enum(learnerNames),
    bands: bandsSchema.nullable(),
    recipe: fittedRecipeSchema,
    binnings: z.array<z.ZodType<Binning>>(binningSchema).min(1).nullable(),
    fit: z.unknown(),
  })
  .refine(
    ({ learner, bands, binnings, fit }) =>
      (describeLearner(learner).input === 'bins') === (binnings !== null) &&
      learnerFor(learner, bands).fitSchema.safeParse(fit).success,
  );

export type Estimator = z.output<typeof estimatorSchema>;

export function damagedModel(): InputError {
  return new InputError('The model is damaged in the project file. Train it again.');
}

export function learnerFor(name: LearnerName, bands: Bands | null, isBalanced = false): Learner {
  return bands ? banded(implementations[name], bands, isBalanced) : implementations[name];
}

/** The one fit of one setting, or its failure thrown. */
export function onlyFit<Fit>([fit]: (Fit | InputError)[]): Fit {
  if (fit instanceof InputError) throw fit;
  return fit;
}

/** Fits a learner by itself, outside a search. The features have just the target's rows. */
export function fitEstimator(
  learner: LearnerName,
  setting: Setting,
  training: Omit<Training<readonly Feature[]>, 'rows'>,
  context: TaskContext,
): Estimator {
  const { input: inputs, target, seed } = training;
  const rows = rowRange(0, target.length);
  const { input: kind, preparation } = describeLearner(learner);
  const recipe = fitRecipe(preparation(setting), inputs, { rows, target: null, seed });
  const features = applyRecipe(recipe, inputs);
  const stop = (): void => context.stopIfCancelled();
  const binnings =
    kind === 'bins' ? findBinnings(features, rows, Number(setting.maxBins), seed, stop) : null;
  const fit = withInput(features, binnings, rows.length, context, (input) =>
    onlyFit(implementations[learner].fit({ ...training, input, rows }, [setting], context)),
  );
  return { learner, bands: null, recipe, binnings, fit };
}

/** The estimators that have been checked against their input. */
const checked = new WeakSet<Estimator>();

/** Predicts the rows from 0 up to `count`. The estimator may come from a stranger's project file. */
export function applyEstimator(
  estimator: Estimator,
  inputs: readonly Feature[],
  { count, classes }: { count: number; classes: number },
  context: TaskContext,
): Float64Array {
  const { bands, binnings, fit } = estimator;
  const learner = learnerFor(estimator.learner, bands);
  const features = applySaved(estimator, inputs);
  if (binnings && binnings.length !== features.length) throw damagedModel();
  if (bands && classes > 0) throw damagedModel();
  return withInput(features, binnings, count, context, (input) => {
    if (!checked.has(estimator) && !learner.suits(fit, input, classes)) throw damagedModel();
    checked.add(estimator);
    const predictions = new Float64Array(count * outputsOf(classes));
    learner.predict(input, rowRange(0, count), [fit], context, (_, values) =>
      predictions.set(values),
    );
    return predictions;
  });
}

function applySaved({ recipe }: Estimator, inputs: readonly Feature[]): Feature[] {
  try {
    return applyRecipe(recipe, inputs);
  } catch (error) {
    throw error instanceof UnsuitedState ? damagedModel() : error;
  }
}

function withInput<Result>(
  features: readonly Feature[],
  binnings: Binning[] | null,
  count: number,
  context: TaskContext,
  use: (input: unknown) => Result,
): Result {
  if (!binnings) return use(features);
  const matrix = allocateMatrix(context.arena, binnings, count);
  try {
    fillMatrix(matrix, features, binnings, { first: 0, count }, context);
    return use(matrix);
  } finally {
    context.arena.free(matrix.address);
  }
}
