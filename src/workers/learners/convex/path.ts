import type { Limits } from './elastic-net.ts';

interface Penalised extends Limits {
  regParam: number;
  elasticNetParam?: number;
}

const USUAL_LIMITS: Limits = { maxIter: 100, tol: 1e-6 };

/**
 * Solves the settings from the strongest penalty to the weakest, each from where the last one
 * ended. `solve` is given null, and starts afresh, wherever the start could show in the answer:
 * without a penalty there may be many optima or none, and tight limits stop short of the optimum.
 */
export function followPath<Setting extends Penalised, Result extends { isConverged: boolean }>(
  settings: readonly Setting[],
  solve: (setting: Setting, last: Result | null) => Result,
  report: (fraction: number) => void,
): Result[] {
  const order = [...settings.entries()].sort(
    ([, a], [, b]) =>
      b.regParam - a.regParam || (b.elasticNetParam ?? 0) - (a.elasticNetParam ?? 0),
  );
  const results = new Array<Result>(settings.length);
  let last: Result | null = null;
  for (const [done, [index, setting]] of order.entries()) {
    report(done / order.length);
    const { regParam, maxIter, tol } = setting;
    const isSure = regParam > 0 && maxIter >= USUAL_LIMITS.maxIter && tol <= USUAL_LIMITS.tol;
    const warm: Result | null = last && isSure ? solve(setting, last) : null;
    results[index] = warm?.isConverged ? warm : solve(setting, null);
    last = results[index].isConverged ? results[index] : null;
  }
  return results;
}
