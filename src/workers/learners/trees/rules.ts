import {
  AT_FIRST_GAP,
  AT_MIDDLE_GAP,
  AT_RANDOM,
  BY_ENTROPY,
  BY_GINI,
  BY_NEWTON,
  BY_VARIANCE,
} from '../../kernels/tree-layout.ts';

export const CRITERIA = {
  variance: BY_VARIANCE,
  newton: BY_NEWTON,
  gini: BY_GINI,
  entropy: BY_ENTROPY,
};

export const THRESHOLDS = { first: AT_FIRST_GAP, middle: AT_MIDDLE_GAP, random: AT_RANDOM };

/** How the trees of one run are grown. */
export interface GrowthRules {
  criterion: keyof typeof CRITERIA;
  /** One for each class; none for residuals. */
  classWeights: Float64Array;
  thresholds: keyof typeof THRESHOLDS;
  maxDepth: number;
  maxLeaves: number;
  minWeight: number;
  minHessian: number;
  /** L2, on the leaves. */
  penalty: number;
  /** 0 for the best subset of categories, however few their rows. */
  categorySmoothing: number;
  /** A feature with no more categories than this is never smoothed. */
  plainCategories: number;
  /** More L2, in the gain of a smoothed split. It suits only residuals that centre on 0. */
  categoryPenalty: number;
  /** That a smoothed split sets apart. */
  mostCategories: number;
  featuresPerTree: number;
  featuresPerNode: number;
}

/** MLlib's way, for a numeric target. */
export function plainRules(
  { maxDepth, minInstancesPerNode }: { maxDepth: number; minInstancesPerNode: number },
  features: number,
): GrowthRules {
  return {
    criterion: 'variance',
    classWeights: new Float64Array(0),
    thresholds: 'first',
    maxDepth,
    maxLeaves: Infinity,
    minWeight: minInstancesPerNode,
    minHessian: 0,
    penalty: 0,
    categorySmoothing: 0,
    plainCategories: 32,
    categoryPenalty: 0,
    mostCategories: 2 ** 16,
    featuresPerTree: features,
    featuresPerNode: features,
  };
}
