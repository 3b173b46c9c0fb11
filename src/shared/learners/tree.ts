import type { LearnerDescription } from './description.ts';
import { growthMemory, growthParameters, treeWork } from './growth.ts';

export const tree = {
  label: 'Decision tree',
  help: 'One tree of yes-or-no questions. Easy to read, seldom the most accurate.',
  tasks: ['regression'],
  isUsual: true,
  parameters: growthParameters,
  defaultGrid: { maxDepth: [4, 8, 12, 16], maxBins: [255], minInstancesPerNode: [5, 20] },
  defaultSpace: {
    grid: { maxBins: [255] },
    ranges: { maxDepth: { min: 2, max: 20 }, minInstancesPerNode: { min: 1, max: 100, log: true } },
  },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['maxDepth'],
  work: treeWork,
  memory: growthMemory,
} satisfies LearnerDescription;
