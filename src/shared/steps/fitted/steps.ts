import type { FittedStepDescription } from '../description.ts';
import { index, oneHot, poolRare, targetEncode } from './categories.ts';
import { impute } from './impute.ts';
import { outliers } from './outliers.ts';
import { minMax, ramps, standardise } from './scaling.ts';
import { dropUseless, selectBest } from './selection.ts';

export const fittedSteps = {
  impute,
  outliers,
  poolRare,
  index,
  oneHot,
  targetEncode,
  standardise,
  minMax,
  ramps,
  dropUseless,
  selectBest,
} satisfies Record<string, FittedStepDescription>;

export type FittedStepName = keyof typeof fittedSteps;
