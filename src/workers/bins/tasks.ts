import type { Feature } from '../frame/feature.ts';
import { toFeature, type Frame } from '../frame/frame.ts';
import type { TaskContext } from '../pool/context.ts';
import { fittedRows, type Fitting } from '../recipe/fitting.ts';
import { applyRecipe } from '../recipe/recipe.ts';
import { findBinnings, inSortedOrder, type Binning } from './binning.ts';
import { allocateMatrix, fillMatrix, type BinMatrix } from './matrix.ts';

/** A matrix, and how it was made from the recipe's features. */
export interface BinnedFrame {
  binnings: Binning[];
  matrix: BinMatrix;
}

/** The `index`th of `count` equal shares of some work. */
export interface Share {
  index: number;
  count: number;
}

function boundsOf({ index, count }: Share, total: number): [number, number] {
  return [Math.floor((total * index) / count), Math.floor((total * (index + 1)) / count)];
}

function featuresOf(frame: Frame, { recipe }: Fitting): Feature[] {
  return applyRecipe(recipe, frame.inputs.map(toFeature));
}

export const binTasks = {
  findBins(
    input: {
      frame: Frame;
      fitting: Fitting;
      maxBins: number;
      isOrdered: boolean;
      seed: number;
      share: Share;
    },
    context: TaskContext,
  ): Binning[] {
    const all = featuresOf(input.frame, input.fitting);
    const features = all.slice(...boundsOf(input.share, all.length));
    const rows = fittedRows(input.frame, input.fitting);
    const binnings = findBinnings(features, rows, input.maxBins, input.seed, (index) =>
      context.report(index / features.length),
    );
    return input.isOrdered ? binnings.map(inSortedOrder) : binnings;
  },

  reserveBins(input: { binnings: Binning[]; rows: number }, context: TaskContext): BinMatrix {
    return allocateMatrix(context.arena, input.binnings, input.rows);
  },

  fillBins(
    input: BinnedFrame & { frame: Frame; fitting: Fitting; share: Share },
    context: TaskContext,
  ): void {
    const [first, end] = boundsOf(input.share, input.matrix.rows);
    const features = featuresOf(input.frame, input.fitting);
    fillMatrix(input.matrix, features, input.binnings, { first, count: end - first }, context);
  },

  freeBins(matrix: BinMatrix, context: TaskContext): void {
    context.arena.free(matrix.address);
  },
};
