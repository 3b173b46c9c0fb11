import { z } from 'zod';
import { scan, type Feature } from '../../frame/feature.ts';
import { TILE_ROWS, TILE_UNITS } from '../../kernels/network-layout.ts';

/** All that decides where a network's weights lie. */
export const shapeSchema = z.object({
  /** For each feature, its number of categories; 0 for a number. */
  levels: z.array(z.int().min(0)),
  /** The numeric features that had gaps in training. Each has a second input that marks them. */
  gapped: z.array(z.int().min(0)),
  hidden: z.array(z.int().min(1)).min(1),
  /** 0 for a numeric target, which has one output. Otherwise each class has its own. */
  classes: z.int().min(0),
});

export type Shape = z.output<typeof shapeSchema>;

/** A matrix of `rows` by `units` weights, from `start` on. Padding is zero, and stays so. */
export interface LayerPlan {
  /** Padded, like `units`. The biases are the row after the inputs. */
  inputs: number;
  units: number;
  usedInputs: number;
  usedUnits: number;
  rows: number;
  start: number;
}

/** The rows of the first layer for one categorical feature. The last is for a missing value. */
export interface CodePlan {
  feature: number;
  first: number;
  rows: number;
}

export interface Plan {
  /** The numeric features, in the order of the first inputs. */
  numbers: number[];
  codes: CodePlan[];
  layers: LayerPlan[];
  weightCount: number;
  exampleWords: number;
  /** An example's target; its weight is the next word. */
  targetWord: number;
}

export function padded(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}

export function levelsOf(features: readonly Feature[]): number[] {
  return features.map((feature) => (feature.categories ? feature.categories().length || 1 : 0));
}

export function findGapped(features: readonly Feature[], rows: Uint32Array): number[] {
  return [...features.keys()].filter((j) => {
    if (features[j].categories) return false;
    let hasGap = false;
    scan(features[j], rows, (values) => !(hasGap = values.includes(NaN)));
    return hasGap;
  });
}

/**
 * A category adds one row of weights to the first layer. That is what a one-hot column would do,
 * without the products with zero.
 */
export function planOf({ levels, gapped, hidden, classes }: Shape): Plan {
  const numbers = [...levels.keys()].filter((j) => levels[j] === 0);
  const widths = [numbers.length + gapped.length, ...hidden, Math.max(1, classes)];
  const firstInputs = padded(widths[0], TILE_ROWS);

  const codes: CodePlan[] = [];
  let firstRows = firstInputs + 1;
  for (const [feature, count] of levels.entries()) {
    if (count === 0) continue;
    codes.push({ feature, first: firstRows, rows: count + 1 });
    firstRows += count + 1;
  }

  let weightCount = 0;
  const layers = widths.slice(1).map((usedUnits, index): LayerPlan => {
    const inputs = index === 0 ? firstInputs : padded(widths[index], TILE_UNITS);
    const rows = index === 0 ? firstRows : inputs + 1;
    const units = padded(usedUnits, TILE_UNITS);
    const start = weightCount;
    weightCount += rows * units;
    return { inputs, units, usedInputs: widths[index], usedUnits, rows, start };
  });
  const targetWord = firstInputs + codes.length;
  const exampleWords = padded(targetWord + 2, 4);
  return { numbers, codes, layers, weightCount, exampleWords, targetWord };
}

/** Without the padding. */
export function countUsedWeights(shape: Shape): number {
  return planOf(shape).layers.reduce(
    (sum, { rows, inputs, usedInputs, usedUnits }) =>
      sum + (rows - inputs + usedInputs) * usedUnits,
    0,
  );
}
