import type { LearnerDescription, Setting, TrainingShape } from './description.ts';
import {
  growthMemory,
  growthParameters,
  leafParameters,
  planTree,
  samplingParameters,
  treeMemory,
  treeWork,
  type TreePlan,
} from './growth.ts';

const NOT_MLLIB = { name: 'compat', value: 'none' };
const STOPPING = { name: 'earlyStopping', value: true };

/** Each class has trees of its own, whose cells hold a hessian too. */
function planOf(shape: TrainingShape, setting: Setting): TreePlan {
  return { ...planTree(shape, setting, 'all'), lanes: shape.outputs > 1 ? 2 : 1 };
}

export const gbt = {
  label: 'Boosted trees',
  help: 'Trees added one by one, each correcting the errors left by the others.',
  tasks: ['regression', 'classification'],
  isUsual: true,
  parameters: {
    maxIter: {
      kind: 'integer',
      label: 'Trees',
      help: 'How many trees are added; with over two classes, how many for each class.',
      default: 20,
      min: 1,
      max: 100_000,
    },
    learningRate: {
      kind: 'number',
      label: 'Learning rate',
      help: 'The share of the remaining error that each tree corrects.',
      default: 0.2,
      min: 0,
      aboveMin: true,
      max: 1,
      log: true,
      only: NOT_MLLIB,
    },
    lossType: {
      kind: 'choice',
      label: 'Loss',
      help: 'auto is squared, logistic or softmax. absolute and huber resist outliers; poisson is for counts.',
      default: 'auto',
      choices: ['auto', 'squared', 'absolute', 'huber', 'poisson', 'logistic', 'softmax'],
    },
    huberDelta: {
      kind: 'number',
      label: 'Huber threshold',
      help: 'Errors beyond this count by their size, not its square. 0 keeps a tenth of them beyond it.',
      default: 0,
      min: 0,
      log: true,
      only: { name: 'lossType', value: 'huber' },
    },
    numLeaves: {
      kind: 'integer',
      label: 'Leaves',
      help: 'Split the best leaf first, up to so many. 0 grows by depth alone.',
      default: 0,
      min: 0,
      max: 65_536,
      log: true,
      only: NOT_MLLIB,
    },
    ...growthParameters,
    maxDepth: {
      ...growthParameters.maxDepth,
      help: 'The most questions a tree may ask about a row. Unless set, 30 where leaves are limited.',
      defaultGiven: ({ numLeaves }) => growthParameters.maxDepth[numLeaves ? 'max' : 'default'],
    },
    ...samplingParameters,
    colsampleByTree: {
      kind: 'number',
      label: 'Column share',
      help: 'The share of the columns that each tree sees.',
      default: 1,
      min: 0,
      aboveMin: true,
      max: 1,
      only: NOT_MLLIB,
    },
    regParam: {
      kind: 'number',
      label: 'Leaf penalty',
      help: 'An L2 penalty: each leaf is shrunk as if it had this much more hessian, with no error.',
      default: 0,
      min: 0,
      log: true,
      only: NOT_MLLIB,
    },
    minHessian: {
      kind: 'number',
      label: 'Least hessian',
      help: 'The least evidence in a leaf. A row counts 1 for a number, and at most ¼ for two classes.',
      default: 0.001,
      min: 0,
      log: true,
      only: NOT_MLLIB,
    },
    categorySmoothing: { ...leafParameters.categorySmoothing, default: 10, only: NOT_MLLIB },
    maxSplitCategories: {
      kind: 'integer',
      label: 'Categories per split',
      help: 'The most categories that one smoothed split sets apart from the rest.',
      default: 32,
      min: 1,
      max: 65_535,
      log: true,
      only: NOT_MLLIB,
    },
    earlyStopping: {
      kind: 'boolean',
      label: 'Stop early',
      help: 'Set some training rows aside, and keep the number of trees that suits them best.',
      default: false,
    },
    validationFraction: {
      kind: 'number',
      label: 'Rows set aside',
      help: 'The share of the training rows that only decides when to stop.',
      default: 0.1,
      min: 0,
      aboveMin: true,
      max: 0.5,
      only: STOPPING,
    },
    patience: {
      kind: 'integer',
      label: 'Patience',
      help: 'Stop after this many trees without a better loss. With compat=mllib the tolerance decides.',
      default: 30,
      min: 1,
      only: STOPPING,
    },
    compat: {
      kind: 'choice',
      label: 'Boost like',
      help: 'mllib boosts as Spark does: the first tree in full, later ones by twice the step size.',
      default: 'none',
      choices: ['none', 'mllib'],
    },
    stepSize: {
      kind: 'number',
      label: 'Step size',
      help: 'MLlib’s step, which is half a learning rate. Setting it chooses compat=mllib.',
      default: 0.1,
      min: 0,
      aboveMin: true,
      max: 1,
      log: true,
      only: { name: 'compat', value: 'mllib' },
    },
    validationTol: {
      kind: 'number',
      label: 'Stopping tolerance',
      help: 'When stopping early, MLlib ends at the first tree that lowers the loss by less than this share.',
      default: 0.01,
      min: 0,
      log: true,
      only: { name: 'compat', value: 'mllib' },
    },
  },
  // A grid scores every `maxIter` for the price of the last, and with all the rows. A drawn setting
  // has only one, so there it pays to let each find its own.
  defaultGrid: {
    maxIter: [30, 60, 120, 250, 500],
    numLeaves: [12, 63],
    maxDepth: [10],
    learningRate: [0.06],
    maxBins: [255],
    minInstancesPerNode: [10],
    subsamplingRate: [0.8],
    colsampleByTree: [0.8],
    regParam: [2],
  },
  defaultSpace: {
    grid: { maxIter: [1000], earlyStopping: [true], maxDepth: [12], maxBins: [255] },
    ranges: {
      learningRate: { min: 0.02, max: 0.15 },
      numLeaves: { min: 6, max: 160 },
      minInstancesPerNode: { min: 2, max: 100, log: true },
      subsamplingRate: { min: 0.5, max: 1 },
      colsampleByTree: { min: 0.5, max: 1 },
      regParam: { min: 0.1, max: 30 },
    },
  },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['maxIter'],
  work(shape, setting) {
    const plan = planOf(shape, setting);
    const isRenewed = setting.lossType === 'absolute' || setting.lossType === 'huber';
    const scoring = shape.rows * (6 + 1.5 * plan.levels + (isRenewed ? 35 : 0));
    // Most runs that stop early end near this, and the smaller the table the sooner.
    const stop =
      (shape.rows ** 0.33 * 0.7) / Number(setting.learningRate ?? 1) + Number(setting.patience);
    const rounds = Math.min(Number(setting.maxIter), setting.earlyStopping ? stop : Infinity);
    return rounds * shape.outputs * (treeWork(plan) + scoring);
  },
  memory(shape, setting) {
    const plan = { ...planOf(shape, setting), lanes: 2 };
    const trees = Number(setting.maxIter) * shape.outputs * treeMemory(plan, 1);
    return growthMemory(shape, plan) + shape.rows * (32 + 8 * shape.outputs) + trees;
  },
} satisfies LearnerDescription;
