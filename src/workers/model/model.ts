import { z } from 'zod';
import { InputError } from '../../shared/errors.ts';
import { describeLearner, learnerNames } from '../../shared/learners/registry.ts';
import { binningSchema, type Binning } from '../bins/binning.ts';
import { linear } from '../learners/linear/linear.ts';
import { implementations } from '../learners/registry.ts';
import { fittedRecipeSchema } from '../recipe/recipe.ts';
import { modelInputSchema } from './inputs.ts';
import { pack, unpack } from './packing.ts';

/** Half the width of the interval about a prediction. */
const margin = z.number().min(0).nullable();

const singleSchema = z
  .object({
    kind: z.literal('single'),
    learner: z.enum(learnerNames),
    inputs: z.array(modelInputSchema).min(1),
    recipe: fittedRecipeSchema,
    binnings: z.array<z.ZodType<Binning>>(binningSchema).min(1).nullable(),
    fit: z.unknown(),
    margin,
  })
  .refine(
    ({ learner, binnings, fit }) =>
      (describeLearner(learner).input === 'bins') === (binnings !== null) &&
      implementations[learner].fitSchema.safeParse(fit).success,
  );

/** Its members are stored beside it, and are its inputs, in order. */
const stackSchema = z.object({ kind: z.literal('stack'), fit: linear.fitSchema, margin });

const modelSchema = z.discriminatedUnion('kind', [singleSchema, stackSchema]);

export type SingleModel = z.output<typeof singleSchema>;
export type Model = z.output<typeof modelSchema>;

export function damagedModel(): InputError {
  return new InputError('The model is damaged in the project file. Train it again.');
}

export function encodeModel(model: Model): Uint8Array {
  return pack(model);
}

export function decodeModel(blob: Uint8Array): Model {
  try {
    return modelSchema.parse(unpack(blob));
  } catch {
    throw damagedModel();
  }
}
