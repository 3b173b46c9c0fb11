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
    help: 'The least drop in variance, per row of the node, that is worth a split.',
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
    help: 'How many columns each split may choose from. auto is a third in a forest, else all.',
    default: 'auto',
    choices: ['auto', 'all', 'onethird', 'sqrt', 'log2'],
    otherwise: {
      pattern: /^([1-9]\d*|0?\.\d*[1-9]\d*|1\.0+)$/,
      label: 'a count such as "8" or a share such as "0.5", as text',
    },
  },
} satisfies Parameters;

export function treeWork({ rows, features }: TrainingShape, setting: Setting): number {
  const depth = Math.min(Number(setting.maxDepth), Math.log2(rows + 1) + 4);
  const nodes = Math.min(2 ** depth, rows / Number(setting.minInstancesPerNode));
  const bins = Math.min(Number(setting.maxBins), rows);
  return rows * (depth + 2) * (4 + features * 0.2) + nodes * (1500 + features * bins * 0.5);
}

export function growthMemory({ rows, features }: TrainingShape, setting: Setting): number {
  const histograms = features * Math.min(Number(setting.maxBins), rows) * 8 * 64;
  return rows * 40 + Math.min(histograms, 2 ** 28);
}
