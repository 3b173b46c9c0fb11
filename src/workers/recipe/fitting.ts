import type { Step } from '../../shared/steps/description.ts';
import { oneHot } from '../../shared/steps/fitted/categories.ts';
import { nameStep } from '../../shared/steps/plan.ts';
import { sharedArray, targetFeature, toFeature, type Frame } from '../frame/frame.ts';
import {
  heldOutRows,
  markDropped,
  rowsBeside,
  testRows,
  trainingRows,
  unmarked,
  type Fold,
} from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { associationWith } from './association.ts';
import { RecipeFitter } from './fitter.ts';
import { applyRecipe, keepScored, type FittedRecipe } from './recipe.ts';

/** A fitted step, and its place in the whole recipe. */
export interface PlacedStep {
  index: number;
  step: Step;
}

/** An experiment's steps, fitted once for all the fits that hold out the same fold. */
export interface Fitting {
  /** Null for the final fits. */
  fold: Fold | null;
  recipe: FittedRecipe;
  /** By row, in shared memory: 1 for a training row that a step has dropped. */
  dropped: Uint8Array | null;
}

export interface Fittings {
  final: Fitting;
  folds: Fitting[];
}

export interface FittedFold {
  fitting: Fitting;
  steps: { warnings: string[]; droppedRows: number }[];
  /** How many of its training rows, and of the `judged` that it holds out, go from the scores. */
  unscored: { training: number; heldOut: number; judged: number };
}

/** The rows that a learner is fitted on. */
export function fittedRows({ parts }: Frame, { fold, dropped }: Fitting): Uint32Array {
  return unmarked(fold ? rowsBeside(fold) : trainingRows(parts), dropped);
}

/** How many columns a learner is given: as they are, and with each category one-hot encoded. */
export interface Widths {
  features: number;
  encoded: number;
}

export function countColumns({ frame, fitting }: { frame: Frame; fitting: Fitting }): Widths {
  const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
  const most = oneHot.parameters.maxCategories.default;
  const levels = features.map(({ categories }) => Math.min(most, categories?.().length ?? 1));
  return { features: features.length, encoded: levels.reduce((sum, count) => sum + count, 0) };
}

export interface RankedFeature {
  place: number;
  name: string;
  correlation: number;
}

/** The features that a fitting gives, the most correlated with the target first. */
export function rankFeatures(
  { frame, fitting }: { frame: Frame; fitting: Fitting },
  context: TaskContext,
): RankedFeature[] {
  const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
  const target = targetFeature({ ...frame, target: frame.taught }, 'the target');
  const associate = associationWith(target, fittedRows(frame, fitting), 'pearson');
  return features
    .map((feature, place) => {
      context.report(place / features.length);
      return { place, name: feature.name, correlation: associate(feature) || 0 };
    })
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
}

/** Fits further steps, which drop no row, on what a fitting gives. */
export function extendFitting(order: {
  frame: Frame;
  fitting: Fitting;
  steps: Step[];
  target: string;
  seed: number;
}): FittedRecipe {
  const { frame, fitting, steps, seed } = order;
  const features = applyRecipe(fitting.recipe, frame.inputs.map(toFeature));
  const target = targetFeature(frame, order.target);
  const fitter = new RecipeFitter(features, { rows: fittedRows(frame, fitting), target, seed });
  for (const step of steps) fitter.addTitled(step);
  return fitter.recipe;
}

/** Also marks, as `unscored`, the rows that are this fitting's to judge. */
export function fitSteps(
  order: {
    frame: Frame;
    steps: PlacedStep[];
    target: string;
    fold: Fold | null;
    seed: number;
  },
  context: TaskContext,
): FittedFold {
  const { frame, fold, seed } = order;
  const inputs = frame.inputs.map(toFeature);
  const target = targetFeature(frame, order.target);
  const rows = fold ? rowsBeside(fold) : trainingRows(frame.parts);
  const fitter = new RecipeFitter(inputs, { rows, target, seed });
  const steps = order.steps.map((placed, done) => {
    context.report(done / order.steps.length);
    const before = fitter.training.rows.length;
    const { warnings } = fitter.addTitled(placed.step, nameStep(placed));
    return { warnings, droppedRows: before - fitter.training.rows.length };
  });

  const { recipe, training } = fitter;
  const dropped =
    training.rows.length < rows.length ? sharedArray(Uint8Array, frame.parts.length) : null;
  if (dropped) markDropped(rows, training.rows, dropped);

  const judge = (judged: Uint32Array, marks: Uint8Array): number =>
    markDropped(judged, keepScored(recipe, inputs, target, judged), marks);
  const unscored = { training: 0, heldOut: 0, judged: 0 };
  if (fold?.unscored) {
    const heldOut = heldOutRows(fold);
    unscored.judged = heldOut.length;
    unscored.heldOut = judge(heldOut, fold.unscored);
  } else if (!fold && frame.unscored) {
    unscored.training = judge(rows, frame.unscored);
    unscored.heldOut = judge(testRows(frame.parts), frame.unscored);
  }
  return { fitting: { fold, recipe, dropped }, steps, unscored };
}
