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

/** A shape does not tell two classes from a number, so those are given the dearer strategy. */
function planOf(shape: TrainingShape, setting: Setting): TreePlan {
  return planTree(shape, setting, shape.outputs > 1 ? 'sqrt' : 'onethird');
}

export const forest = {
  label: 'Random forest',
  help: 'The average of many trees, each grown on a random sample of rows and columns.',
  tasks: ['regression', 'classification'],
  isUsual: true,
  parameters: {
    numTrees: {
      kind: 'integer',
      label: 'Trees',
      help: 'How many trees are averaged.',
      default: 20,
      min: 1,
      max: 10_000,
    },
    ...growthParameters,
    ...leafParameters,
    ...samplingParameters,
    bootstrap: {
      kind: 'boolean',
      label: 'Bootstrap',
      help: 'Draw each tree’s rows with replacement.',
      default: true,
    },
    extraTrees: {
      kind: 'boolean',
      label: 'Extra trees',
      help: 'Try one split of each column, drawn at random. It is usually run without the bootstrap.',
      default: false,
    },
  },
  defaultGrid: {
    numTrees: [50, 100],
    maxDepth: [8, 12, 16],
    maxBins: [255],
    minInstancesPerNode: [2],
    featureSubsetStrategy: ['0.5'],
    smoothing: [0.2],
    categorySmoothing: [5],
  },
  defaultSpace: {
    grid: {
      numTrees: [100],
      maxBins: [255],
      featureSubsetStrategy: ['sqrt', '0.33', '0.5', '0.8'],
      smoothing: [0.2],
      categorySmoothing: [5],
    },
    ranges: { maxDepth: { min: 6, max: 24 }, minInstancesPerNode: { min: 1, max: 30, log: true } },
  },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['numTrees', 'maxDepth'],
  work: (shape, setting) => Number(setting.numTrees) * treeWork(planOf(shape, setting)),
  memory(shape, setting) {
    const plan = planOf(shape, setting);
    return growthMemory(shape, plan) + Number(setting.numTrees) * treeMemory(plan, shape.outputs);
  },
} satisfies LearnerDescription;
