import type { LearnerDescription } from './description.ts';
import { growthMemory, growthParameters, samplingParameters, treeWork } from './growth.ts';

export const forest = {
  label: 'Random forest',
  help: 'The average of many trees, each grown on a random sample of rows and columns.',
  tasks: ['regression'],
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
    ...samplingParameters,
    bootstrap: {
      kind: 'boolean',
      label: 'Bootstrap',
      help: 'Draw each tree’s rows with replacement.',
      default: true,
    },
  },
  defaultGrid: {
    numTrees: [25, 50],
    maxDepth: [8, 12, 16],
    maxBins: [255],
    minInstancesPerNode: [3],
    featureSubsetStrategy: ['0.5'],
  },
  defaultSpace: {
    grid: {
      numTrees: [100],
      maxBins: [255],
      featureSubsetStrategy: ['sqrt', '0.33', '0.5', '0.8'],
    },
    ranges: { maxDepth: { min: 6, max: 24 }, minInstancesPerNode: { min: 1, max: 30, log: true } },
  },
  input: 'bins',
  preparation: () => [],
  sharedAcross: ['numTrees', 'maxDepth'],
  work: (shape, setting) => Number(setting.numTrees) * treeWork(shape, setting) * 0.7,
  memory: (shape, setting) => {
    const nodesPerTree = Math.min(2 ** (Number(setting.maxDepth) + 1), shape.rows);
    return growthMemory(shape, setting) + Number(setting.numTrees) * nodesPerTree * 64;
  },
} satisfies LearnerDescription;
