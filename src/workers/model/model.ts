import { z } from 'zod';
import { goalSchema } from '../frame/goal.ts';
import { combinerSchema } from './combiner.ts';
import { damagedModel, estimatorSchema } from './estimator.ts';
import { modelInputSchema } from './inputs.ts';
import { intervalSchema } from './interval.ts';
import { pack, unpack } from './packing.ts';

/** Null for classes, and where no row was held out. */
const interval = intervalSchema.nullable();

const singleSchema = z.object({
  kind: z.literal('single'),
  goal: goalSchema,
  inputs: z.array(modelInputSchema).min(1),
  /** More than one make a bag, which gives the mean of their predictions on the target's scale. */
  estimators: z.array(estimatorSchema).min(1),
  interval,
});

const stackSchema = z.object({
  kind: z.literal('stack'),
  goal: goalSchema,
  combiner: combinerSchema,
  /** Null where they are models of their own, which are stored beside it. */
  members: z.array(singleSchema).nullable(),
  interval,
});

const modelSchema = z.discriminatedUnion('kind', [singleSchema, stackSchema]);

export type SingleModel = z.output<typeof singleSchema>;
export type Model = z.output<typeof modelSchema>;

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

export function decodeSingle(blob: Uint8Array): SingleModel {
  const model = decodeModel(blob);
  if (model.kind !== 'single') throw damagedModel();
  return model;
}
