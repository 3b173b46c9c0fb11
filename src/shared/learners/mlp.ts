import type { Scalar } from '../parameters.ts';
import type { Step } from '../steps/description.ts';
import type { LearnerDescription, Setting, TrainingShape } from './description.ts';

/** Early stopping looks after each pass over the rows, and within a pass after this many. */
export const ROWS_BETWEEN_CHECKS = 131_072;

/** Of each column. Each has a weight for every unit of the first layer. */
const KEPT_CATEGORIES = 250;

/** The widths of the hidden layers. */
export function readLayers(layers: Scalar): number[] {
  return String(layers).split('x').map(Number);
}

/** Few rows say only roughly when to stop, and are quick to learn, so several networks share them. */
export function countNetworks(rows: number, { numNetworks }: Setting): number {
  return Number(numNetworks) || Math.max(1, Math.min(5, Math.floor(16_000 / rows)));
}

function countWeights({ features, outputs }: TrainingShape, { layers }: Setting): number {
  const widths = [features, ...readLayers(layers), Math.max(8, outputs)];
  return widths.slice(1).reduce((sum, width, at) => sum + (widths[at] + 1) * width, 0);
}

function countRowsSeen({ rows }: TrainingShape, { maxIter, patience }: Setting): number {
  const most = rows * Number(maxIter);
  if (patience === 0) return most;
  return Math.min(most, Math.min(rows, ROWS_BETWEEN_CHECKS) * (40 + Number(patience)));
}

export const mlp = {
  label: 'Neural network',
  help: 'Layers of simple units that learn smooth curves, and how the columns act together.',
  tasks: ['regression', 'classification'],
  parameters: {
    layers: {
      kind: 'choice',
      label: 'Hidden layers',
      help: 'The units in each hidden layer: 128x64 is a layer of 128, then one of 64.',
      default: '64x64',
      choices: ['32', '64x64', '128x64', '256x128', '128x128x128'],
      otherwise: {
        pattern: /^[1-9]\d{0,3}(x[1-9]\d{0,3}){0,7}$/,
        label: 'up to 8 widths joined by x',
      },
    },
    maxIter: {
      kind: 'integer',
      label: 'Most passes',
      help: 'The most passes over the training rows. Early stopping usually ends it sooner.',
      default: 200,
      min: 1,
      max: 100_000,
    },
    blockSize: {
      kind: 'integer',
      label: 'Batch size',
      help: 'How many rows each step learns from.',
      default: 128,
      min: 1,
      max: 8192,
      log: true,
    },
    stepSize: {
      kind: 'number',
      label: 'Step size',
      help: 'Adam’s learning rate: about the most that one step moves a weight.',
      default: 0.005,
      min: 0,
      aboveMin: true,
      log: true,
    },
    weightDecay: {
      kind: 'number',
      label: 'Weight decay',
      help: 'Each step shrinks every weight by this share of the step size, against overfitting.',
      default: 0.05,
      min: 0,
      log: true,
    },
    numNetworks: {
      kind: 'integer',
      label: 'Networks',
      help: 'How many are trained and averaged. 0 takes up to five on a small table, and one on a large.',
      default: 0,
      min: 0,
      max: 100,
    },
    patience: {
      kind: 'integer',
      label: 'Patience',
      help: 'Stop after so many passes that do no better on rows set aside. 0 never stops early.',
      default: 10,
      min: 0,
      max: 100_000,
    },
    validationFraction: {
      kind: 'number',
      label: 'Rows set aside',
      help: 'The share of the training rows that decides when to stop, up to 20,000 of them.',
      default: 0.1,
      min: 0,
      aboveMin: true,
      max: 0.5,
    },
    tol: {
      kind: 'number',
      label: 'Tolerance',
      help: 'A pass does better only if it lowers the loss by more than this share.',
      default: 0.0001,
      min: 0,
      max: 1,
      log: true,
    },
  },
  defaultGrid: { layers: ['64x64', '128x64'], weightDecay: [0.03, 0.3] },
  defaultSpace: {
    grid: { layers: ['32', '64x64', '128x64', '256x128', '128x128x128'] },
    ranges: { stepSize: { min: 0.0005, max: 0.02 }, weightDecay: { min: 0.005, max: 2 } },
  },
  input: 'numbers',
  preparation: (): Step[] => [{ step: 'standardise' }, { step: 'poolRare', keep: KEPT_CATEGORIES }],
  sharedAcross: ['maxIter'],
  work: (shape, setting) =>
    countNetworks(shape.rows, setting) *
    countRowsSeen(shape, setting) *
    countWeights(shape, setting) *
    (0.4 + 2 / Number(setting.blockSize)),
  memory(shape, setting) {
    const units = readLayers(setting.layers).reduce((sum, width) => sum + width, shape.outputs);
    const batch = Math.max(1024, Number(setting.blockSize)) * (2 * units + shape.features);
    const copies = 7 + 2 * countNetworks(shape.rows, setting);
    return 4 * (shape.rows * (shape.features + 8) + copies * countWeights(shape, setting) + batch);
  },
} satisfies LearnerDescription;
