import type { FittedStepDescription } from '../description.ts';
import { impute } from './impute.ts';
import { oneHot } from './one-hot.ts';
import { standardise } from './standardise.ts';

export const fittedSteps = { impute, standardise, oneHot } satisfies Record<
  string,
  FittedStepDescription
>;

export type FittedStepName = keyof typeof fittedSteps;
