import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { Feature } from '../frame/feature.ts';
import { toFeature, type Frame } from '../frame/frame.ts';
import { trainingRows } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { applyRecipe, fitRecipe, type FittedRecipe } from '../recipe/recipe.ts';
import { findBinnings, type Binning } from './binning.ts';
import { allocateMatrix, fillMatrix, type BinMatrix } from './matrix.ts';

/** A matrix, and how it was made from the frame. */
export interface BinnedFrame {
  recipe: FittedRecipe;
  binnings: Binning[];
  matrix: BinMatrix;
}

/** The `index`th of `count` equal shares of some work. */
interface Share {
  index: number;
  count: number;
}

function boundsOf({ index, count }: Share, total: number): [number, number] {
  return [Math.floor((total * index) / count), Math.floor((total * (index + 1)) / count)];
}

function featuresOf(frame: Frame, recipe: FittedRecipe): Feature[] {
  const features = applyRecipe(recipe, frame.inputs.map(toFeature));
  if (features.length === 0) throw new InputError('The recipe leaves no column to learn from.');
  return features;
}

export const binTasks = {
  fitSteps(input: { frame: Frame; steps: Step[]; heldOut: number | null }): FittedRecipe {
    const { frame, steps, heldOut } = input;
    return fitRecipe(steps, frame.inputs.map(toFeature), trainingRows(frame.parts, heldOut));
  },

  findBins(
    input: {
      frame: Frame;
      recipe: FittedRecipe;
      heldOut: number | null;
      maxBins: number;
      seed: number;
      share: Share;
    },
    context: TaskContext,
  ): Binning[] {
    const all = featuresOf(input.frame, input.recipe);
    const features = all.slice(...boundsOf(input.share, all.length));
    const rows = trainingRows(input.frame.parts, input.heldOut);
    return findBinnings(features, rows, input.maxBins, input.seed, (index) =>
      context.report(index / features.length),
    );
  },

  reserveBins(input: { binnings: Binning[]; rows: number }, context: TaskContext): BinMatrix {
    return allocateMatrix(context.arena, input.binnings, input.rows);
  },

  fillBins(input: BinnedFrame & { frame: Frame; share: Share }, context: TaskContext): void {
    const [first, end] = boundsOf(input.share, input.matrix.rows);
    const features = featuresOf(input.frame, input.recipe);
    fillMatrix(input.matrix, features, input.binnings, { first, count: end - first }, context);
  },

  freeBins(matrix: BinMatrix, context: TaskContext): void {
    context.arena.free(matrix.address);
  },
};
