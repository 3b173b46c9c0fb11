import type { LearnerDescription } from './description.ts';
import { growthMemory, growthParameters, treeWork } from './growth.ts';

export const tree = {
  label: 'Decision tree',
  help: 'One tree of yes-or-no questions. Easy to read, seldom the most accurate.',
  parameters: growthParameters,
  defaultGrid: { maxDepth: [4, 8, 12, 16], maxBins: [255], minInstancesPerNode: [5, 20] },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['maxDepth'],
  work: treeWork,
  memory: growthMemory,
} satisfies LearnerDescription;
