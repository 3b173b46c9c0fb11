import { storedFeature } from '../frame/feature.ts';
import { sharedArray, type Frame } from '../frame/frame.ts';
import { foldRows, scatter, testRows, trainingRows } from '../frame/parts.ts';
import { linear, type LinearFit, type LinearSetting } from '../learners/linear/linear.ts';
import { encodeModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { fittedRows, type Fitting, type Fittings } from '../recipe/fitting.ts';
import { assess } from './assessment.ts';
import type { FinishedModel } from './fitting.ts';

/** Members' predictions are close to each other, and free weights would play them off. */
const BLEND: LinearSetting = {
  regParam: 0,
  elasticNetParam: 0,
  fitIntercept: true,
  standardization: true,
  nonNegative: true,
  maxIter: 100,
  tol: 1e-9,
};

interface Member {
  name: string;
  final: Float64Array;
  outOfFold: Float64Array;
}

/**
 * Weighs the members by their out-of-fold predictions. The stack's own validation score holds each
 * fold out of that weighing too. It learns from the rows that its members learned from.
 */
export function fitStack(
  { frame, fittings, members }: { frame: Frame; fittings: Fittings; members: Member[] },
  context: TaskContext,
): FinishedModel & { weights: number[] } {
  const startedAt = performance.now();
  const { target, parts } = frame;
  const heldOut = members.map(({ name, outOfFold }) => storedFeature(name, outOfFold));
  const refitted = members.map(({ name, final }) => storedFeature(name, final));
  const weigh = (fitting: Fitting): LinearFit[] =>
    linear.fit(
      { input: heldOut, target, rows: fittedRows(frame, fitting), seed: 0 },
      [BLEND],
      context,
    );

  const outOfFold = new Float64Array(target.length);
  for (const [fold, fitting] of fittings.folds.entries()) {
    const rows = foldRows(parts, fold);
    linear.predict(heldOut, rows, weigh(fitting), context, (_, values) =>
      scatter(values, rows, outOfFold),
    );
  }
  const [fit] = weigh(fittings.final);
  const final = sharedArray(Float64Array, target.length);
  for (const rows of [trainingRows(parts), testRows(parts)]) {
    linear.predict(refitted, rows, [fit], context, (_, values) => scatter(values, rows, final));
  }
  const { margin, ...assessment } = assess(frame, { final, outOfFold });
  return {
    ...assessment,
    blob: encodeModel({ kind: 'stack', fit, margin }),
    predictions: final,
    weights: [...fit.weights],
    seconds: (performance.now() - startedAt) / 1000,
  };
}
