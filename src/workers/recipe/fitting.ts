import type { Step } from '../../shared/steps/description.ts';
import { nameStep } from '../../shared/steps/plan.ts';
import { storedFeature } from '../frame/feature.ts';
import { sharedArray, toFeature, type Frame } from '../frame/frame.ts';
import { foldRows, markDropped, testRows, trainingRows, unmarked } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { RecipeFitter } from './fitter.ts';
import { keepScored, type FittedRecipe } from './recipe.ts';

/** A fitted step, and its place in the whole recipe. */
export interface PlacedStep {
  index: number;
  step: Step;
}

/** An experiment's steps, fitted once for all the fits that hold out the same fold. */
export interface Fitting {
  /** Null for the final fits. */
  heldOut: number | null;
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
  /** How many of its training rows, and of those that it holds out, go from the scores. */
  unscored: { training: number; heldOut: number };
}

/** The rows that a learner is fitted on. */
export function fittedRows({ parts }: Frame, { heldOut, dropped }: Fitting): Uint32Array {
  return unmarked(trainingRows(parts, heldOut), dropped);
}

/** Also marks, in `frame.unscored`, the rows that are this fitting's to judge. */
export function fitSteps(
  order: {
    frame: Frame;
    steps: PlacedStep[];
    target: string;
    heldOut: number | null;
    seed: number;
  },
  context: TaskContext,
): FittedFold {
  const { frame, heldOut, seed } = order;
  const inputs = frame.inputs.map(toFeature);
  const target = storedFeature(order.target, frame.target);
  const rows = trainingRows(frame.parts, heldOut);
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
  const unscored = { training: 0, heldOut: 0 };
  if (frame.unscored && heldOut === null) {
    unscored.training = judge(rows, frame.unscored.final);
    unscored.heldOut = judge(testRows(frame.parts), frame.unscored.final);
  } else if (frame.unscored && heldOut !== null) {
    unscored.heldOut = judge(foldRows(frame.parts, heldOut), frame.unscored.outOfFold);
  }
  return { fitting: { heldOut, recipe, dropped }, steps, unscored };
}
