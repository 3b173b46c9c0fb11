import type { LearnerDescription } from './description.ts';
import {
  growthMemory,
  growthParameters,
  leafParameters,
  planTree,
  treeMemory,
  treeWork,
} from './growth.ts';

export const tree = {
  label: 'Decision tree',
  help: 'One tree of yes-or-no questions. Easy to read, seldom the most accurate.',
  tasks: ['regression', 'classification'],
  isUsual: true,
  parameters: { ...growthParameters, ...leafParameters },
  defaultGrid: {
    maxDepth: [4, 8, 12, 16],
    maxBins: [255],
    minInstancesPerNode: [5, 20],
    smoothing: [5],
    categorySmoothing: [10],
  },
  defaultSpace: {
    grid: { maxBins: [255], smoothing: [5], categorySmoothing: [10] },
    ranges: { maxDepth: { min: 2, max: 20 }, minInstancesPerNode: { min: 1, max: 100, log: true } },
  },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['maxDepth'],
  work: (shape, setting) => treeWork(planTree(shape, setting, 'all')),
  memory(shape, setting) {
    const plan = planTree(shape, setting, 'all');
    return growthMemory(shape, plan) + treeMemory(plan, shape.outputs);
  },
} satisfies LearnerDescription;
