import { MOST_GRAM_COLUMNS } from '../../../shared/learners/linear.ts';
import { storedFeature, type Feature } from '../../frame/feature.ts';
import { LOSS_SQUARED } from '../../kernels/convex-layout.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { spreadOf, tooLarge } from '../../recipe/spread.ts';
import { buildDesign, unscale } from '../convex/design.ts';
import { solveElasticNet, type Limits } from '../convex/elastic-net.ts';
import { Loss } from '../convex/loss.ts';
import { goalFor, Newton, type Descent } from '../convex/newton.ts';
import { followPath } from '../convex/path.ts';
import { penaltyOn } from '../convex/penalty.ts';
import type { Training } from '../learner.ts';
import type { LinearFit } from './linear.ts';
import { measureWithTarget, type Moments } from './moments.ts';

export interface ExactSetting extends Limits {
  regParam: number;
  elasticNetParam: number;
  fitIntercept: boolean;
  standardization: boolean;
  nonNegative: boolean;
}

/**
 * MLlib's objective, with σ the population deviation and s = σ under standardization, else 1:
 * `½·mean(error²) + λα·Σ s·|w| + λ(1−α)/(2σy)·Σ s²·w²`. It is solved for the target over σy.
 */
export function fitExactly(
  training: Training<Feature[]>,
  settings: readonly ExactSetting[],
  context: TaskContext,
): LinearFit[] {
  if (training.input.length > MOST_GRAM_COLUMNS) return fitOnRows(training, settings, context);
  const moments = measureWithTarget(training, context);
  return settings.map((setting) => fitOnMoments(moments, setting, context));
}

function unitOf(mean: number, deviation: number): number {
  return deviation > 0 ? deviation : Math.abs(mean) || 1;
}

function fitOnMoments(
  { means, covariances }: Moments,
  setting: ExactSetting,
  context: TaskContext,
): LinearFit {
  const { regParam, elasticNetParam, fitIntercept, standardization, nonNegative } = setting;
  const label = means.length - 1;
  const deviations = means.map((_, j) => Math.sqrt(covariances[j * means.length + j]));
  deviations[label] = unitOf(means[label], deviations[label]);
  // Without an intercept, a column far from zero is measured by its distance from zero.
  const scales = deviations.map((deviation, j) =>
    Math.hypot(deviation, fitIntercept ? 0 : means[j]),
  );
  const product = (j: number, k: number): number =>
    (covariances[j * means.length + k] + (fitIntercept ? 0 : means[j] * means[k])) /
    scales[j] /
    scales[k];

  const varying = [...means.keys()].filter((j) => j !== label && deviations[j] > 0);
  const units = Float64Array.from(
    varying,
    (j) => (standardization ? deviations[j] : 1) / scales[j],
  );
  const lasso = (regParam * elasticNetParam) / scales[label];
  const ridge = (regParam * (1 - elasticNetParam)) / deviations[label];
  const problem = {
    start: new Float64Array(varying.length),
    gradient: Float64Array.from(varying, (j) => -product(j, label)),
    damping: 0,
    penalty: {
      lasso: units.map((unit) => lasso * unit),
      ridge: units.map((unit) => Math.min(1e100, ridge * unit * unit)),
      bounded: new Uint8Array(varying.length).fill(Number(nonNegative)),
    },
  };
  const limits = { ...setting, tol: (setting.tol * deviations[label]) / scales[label] };
  const { point, iterations, isConverged } = withScope(context.arena, (scope) => {
    const hessian = scope.uncleared(Float64Array, varying.length ** 2);
    for (const [a, j] of varying.entries()) {
      for (let b = 0; b < varying.length; b++)
        hessian[a * varying.length + b] = product(j, varying[b]);
    }
    return solveElasticNet(hessian, problem, limits, context);
  });

  const weights = new Float64Array(label);
  for (const [a, j] of varying.entries()) weights[j] = (point[a] * scales[label]) / scales[j];
  const atMeans = weights.reduce((sum, weight, j) => sum + weight * means[j], 0);
  return { weights, intercept: fitIntercept ? means[label] - atMeans : 0, iterations, isConverged };
}

/** For more columns than a Gram matrix can hold. */
function fitOnRows(
  { input, target, rows }: Training<Feature[]>,
  settings: readonly ExactSetting[],
  context: TaskContext,
): LinearFit[] {
  const [{ fitIntercept }] = settings;
  const label = storedFeature('the target', target);
  const { mean, deviation } = spreadOf(label, rows);
  if (!Number.isFinite(deviation)) throw tooLarge(label);
  const unit = unitOf(mean, deviation * Math.sqrt(1 - 1 / rows.length));
  const centre = fitIntercept ? mean : 0;

  return withScope(context.arena, (scope) => {
    const design = buildDesign({ input, rows, fitIntercept }, scope, context);
    const loss = new Loss(design, LOSS_SQUARED, 1, scope, context);
    for (let i = 0; i < rows.length; i++) loss.target[i] = (target[rows[i]] - centre) / unit;
    const newton = new Newton(loss, scope, context);

    const solve = (setting: ExactSetting, last: Descent | null): Descent => {
      const strength = setting.regParam / unit;
      const penalty = penaltyOn(design, 1, {
        lasso: strength * setting.elasticNetParam,
        ridge: strength * (1 - setting.elasticNetParam),
        correction: setting.standardization ? 1 : null,
        nonNegative: setting.nonNegative,
      });
      if (!last) newton.forget();
      const start = last?.point ?? new Float64Array(loss.size);
      const inside = start.map((weight, j) => (penalty.bounded[j] ? Math.max(0, weight) : weight));
      return newton.descend(inside, penalty, goalFor(setting, rows.length, 1));
    };
    const descents = followPath(settings, solve, (done) => context.report(0.2 + 0.7 * done));
    return descents.map(({ point, iterations, isConverged }) => {
      const { weights, intercepts } = unscale(
        design,
        point.map((weight) => weight * unit),
      );
      return { weights, intercept: intercepts[0] + centre, iterations, isConverged };
    });
  });
}
