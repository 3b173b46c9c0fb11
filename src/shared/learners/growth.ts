import type { Parameters } from '../parameters.ts';
import type { Setting, TrainingShape } from './description.ts';

/** The parameters that `tree`, `forest` and `gbt` share, with MLlib's defaults. */
export const growthParameters = {
  maxDepth: {
    kind: 'integer',
    label: 'Depth',
    help: 'The most questions a tree may ask about a row.',
    default: 5,
    min: 0,
    max: 30,
  },
  maxBins: {
    kind: 'integer',
    label: 'Bins',
    help: 'Into how many ranges a numeric column is cut before splits are sought.',
    default: 32,
    min: 2,
    max: 65_535,
  },
  categories: {
    kind: 'choice',
    label: 'Split categories by',
    help: 'Any subset of them, or only a cut in their sorted order, as if they were numbers.',
    default: 'subsets',
    choices: ['subsets', 'order'],
  },
  minInstancesPerNode: {
    kind: 'integer',
    label: 'Rows per leaf',
    help: 'The fewest training rows on each side of a split.',
    default: 1,
    min: 1,
  },
  minInfoGain: {
    kind: 'number',
    label: 'Least gain',
    help: 'The least drop in impurity, per row of the node, that is worth a split.',
    default: 0,
    min: 0,
    log: true,
  },
} satisfies Parameters;

/** Of the learners whose leaves hold a mean, or the shares of classes. */
export const leafParameters = {
  impurity: {
    kind: 'choice',
    label: 'Impurity',
    help: 'What a split lowers. auto is variance for a numeric target, and gini for classes.',
    default: 'auto',
    choices: ['auto', 'gini', 'entropy', 'variance'],
  },
  smoothing: {
    kind: 'number',
    label: 'Smoothing',
    help: 'For classes: each leaf is given this many more rows in the usual mix, so that none is too sure.',
    default: 0,
    min: 0,
    log: true,
  },
  categorySmoothing: {
    kind: 'number',
    label: 'Category smoothing',
    help: 'Categories with fewer rows stay together, and the others are shrunk. 0 takes the best subset.',
    default: 0,
    min: 0,
    log: true,
  },
} satisfies Parameters;

export const samplingParameters = {
  subsamplingRate: {
    kind: 'number',
    label: 'Row share',
    help: 'The share of the rows that each tree sees.',
    default: 1,
    min: 0,
    aboveMin: true,
    max: 1,
  },
  featureSubsetStrategy: {
    kind: 'choice',
    label: 'Columns per split',
    help: 'The columns a split may choose from. auto: in a forest onethird, or sqrt for classes; else all.',
    default: 'auto',
    choices: ['auto', 'all', 'onethird', 'sqrt', 'log2'],
    otherwise: {
      pattern: /^([1-9]\d*|0?\.\d*[1-9]\d*|1\.0+)$/,
      label: 'a count such as "8" or a share such as "0.5", as text',
    },
  },
} satisfies Parameters;

/** MLlib's `featureSubsetStrategy`, where `auto` has been settled. */
export function countFeaturesPerNode(strategy: string, features: number): number {
  const named = new Map([
    ['all', features],
    ['onethird', features / 3],
    ['sqrt', Math.sqrt(features)],
    ['log2', Math.log2(features)],
  ]);
  const wanted = named.get(strategy) ?? Number(strategy) * (strategy.includes('.') ? features : 1);
  return Math.min(features, Math.max(1, Math.ceil(wanted)));
}

/** One tree, for estimates. */
export interface TreePlan {
  /** The distinct rows that it is grown on. */
  rows: number;
  features: number;
  /** The features that each node searches. */
  searched: number;
  /** The 8-byte words of a histogram's cell. */
  lanes: number;
  bins: number;
  leaves: number;
  /** That a row passes through, on average. */
  levels: number;
}

/** `auto` is what that `featureSubsetStrategy` stands for. */
export function planTree(shape: TrainingShape, setting: Setting, auto: string): TreePlan {
  const rate = Number(setting.subsamplingRate ?? 1);
  const rows = shape.rows * (setting.bootstrap === true ? 1 - Math.exp(-rate) : rate);
  const features = Math.max(1, Math.round(shape.features * Number(setting.colsampleByTree ?? 1)));
  const strategy = String(setting.featureSubsetStrategy ?? 'all').replace('auto', auto);
  const maxDepth = Number(setting.maxDepth);
  // Trees are lopsided, so they fill neither their depth nor their rows; this joins the two limits.
  const byRows = rows / (0.3 + 1.2 * Number(setting.minInstancesPerNode));
  const unlimited = 1 + 1 / (2 ** -maxDepth + 1 / byRows);
  const leaves = Math.min(unlimited, Number(setting.numLeaves ?? 0) || Infinity);
  return {
    rows,
    features,
    searched: countFeaturesPerNode(strategy, features),
    lanes: Math.ceil(shape.outputs / 2),
    bins: Math.min(Number(setting.maxBins), shape.rows),
    leaves,
    levels: Math.min(maxDepth, 1.2 * Math.log2(leaves)),
  };
}

export function treeWork({
  rows,
  features,
  searched,
  lanes,
  bins,
  leaves,
  levels,
}: TreePlan): number {
  // When every node searches the same features, the larger child's histogram costs no pass.
  const passes = searched === features ? 1 + 0.35 * levels : levels;
  const perPass = 4 + searched * (searched === features ? 0.7 : 1.2);
  const binsSeen = Math.min(leaves * bins, rows * levels);
  const searching = binsSeen * searched * (1.5 + 1.5 * lanes);
  return rows * (passes * perPass + 3 * levels + 5) + searching + leaves * 300 + 20_000;
}

/** What growing takes, whatever the number of trees. */
export function growthMemory(shape: TrainingShape, plan: TreePlan): number {
  const histogram = shape.features * Math.min(plan.bins * plan.lanes * 8, 2 ** 15);
  const histograms = Math.min(histogram * Math.min(plan.leaves, 512), 2 ** 27);
  return shape.rows * 36 + histograms + plan.leaves * (plan.lanes + 2) * 128 + 2 ** 21;
}

/** A finished tree, with the copies that saving it makes. A node has so many values or votes. */
export function treeMemory({ leaves }: TreePlan, outputs: number): number {
  return 2.5 * 2 * leaves * (24 + 4 * Math.min(outputs, 4)) + 1000;
}
