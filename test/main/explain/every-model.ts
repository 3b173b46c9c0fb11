const boosting = { maxIter: [8], maxDepth: [3] };
const once = { regParam: [0.01] };

const ANY_TASK = [
  { learner: 'tree', grid: { maxDepth: [4] } },
  { learner: 'forest', grid: { numTrees: [4], maxDepth: [4] } },
  { learner: 'gbt', grid: boosting },
  { learner: 'gbt', name: 'bag', grid: boosting, bag: true, steps: [{ step: 'oneHot' }] },
  { learner: 'mlp', grid: { layers: ['4'], maxIter: [3] } },
];

const FOR_NUMBERS = [
  { learner: 'linear', grid: once, bag: true },
  { learner: 'glm', grid: { family: ['gamma'], link: ['log'] } },
  { learner: 'gbt', name: 'counts', grid: { ...boosting, lossType: ['poisson'] } },
  { learner: 'tree', name: 'tree-bands', grid: { maxDepth: [3] }, bands: {} },
  { learner: 'logistic', name: 'logistic-bands', grid: once, bands: { method: 'binary' } },
];

const FOR_CLASSES = [
  { learner: 'logistic', grid: once, bag: true },
  { learner: 'svm', grid: once },
  { learner: 'bayes', grid: { smoothing: [1] } },
];

/** An experiment with a tiny model of each kind that suits the task, a blend and a learned stack. */
export function everyModel(task: string) {
  const isNumeric = task === 'regression';
  return {
    split: { test: 0.2, folds: 2 },
    targetTransform: isNumeric ? ('log1p' as const) : ('none' as const),
    learners: [...ANY_TASK, ...(isNumeric ? FOR_NUMBERS : FOR_CLASSES)],
    stack: [
      { name: 'blend', learner: 'greedy' },
      { name: 'learned', learner: isNumeric ? 'tree' : 'logistic', method: 'heldBack' as const },
    ],
  };
}
