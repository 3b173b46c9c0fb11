import type { Finding } from '../../shared/leaks/finding.ts';
import { nameColumns, percent, roughly, toFinding } from '../../shared/leaks/wording.ts';
import type { Scores } from '../../shared/metrics.ts';
import type { ModelSummary, RowCounts } from '../../shared/results.ts';
import type { Split } from '../../shared/split.ts';

type Scored = Pick<ModelSummary, 'validation' | 'test'>;

/** On fewer rows, an easy table can be got wholly right. */
const LEAST_ROWS = { numbers: 100, classes: 500 };
const TOO_GOOD = { r2: 0.998, accuracy: 0.997, auc: 0.9995, f1: 0.98 };
/** A gap must be so many standard errors wide, and the errors so many times larger. */
const GAP = { surprise: 4, ratio: 1.25, ratioOfWholeParts: 1.5, leastRows: 30 };

export function isTooGood({ validation }: Scored, { train }: RowCounts): boolean {
  const { r2, accuracy = 0, auc = 0, f1 = 0 } = validation ?? {};
  if (r2 !== undefined) return train >= LEAST_ROWS.numbers && r2 >= TOO_GOOD.r2;
  const isPerfect = accuracy >= TOO_GOOD.accuracy && auc >= TOO_GOOD.auc && f1 >= TOO_GOOD.f1;
  return train >= LEAST_ROWS.classes && isPerfect;
}

export function describeTooGood(
  { validation }: Scored,
  columns: string[],
  canGo: boolean,
): Finding {
  const { r2, accuracy = 0 } = validation ?? {};
  const feat =
    r2 === undefined
      ? `gets ${percent(accuracy)} of the validation rows right`
      : `explains ${percent(r2)} of the target's variation`;
  const hasRemedy = canGo && columns.length > 0;
  const advice = hasRemedy
    ? 'Leave out what is not known before the target is.'
    : 'Check that every input is known before the target is.';
  const basis = columns.length > 0 ? ` It rests mostly on ${nameColumns(columns)}.` : '';
  return toFinding({
    kind: 'tooGood',
    columns,
    title: 'The score may be too good to be true.',
    detail: `The best model ${feat}, which is rare without a leak.${basis} ${advice}`,
    evidence: r2 === undefined ? { accuracy } : { r2 },
    remedy: hasRemedy ? { action: 'ignore', columns } : null,
  });
}

/** The mean and the variance of a row's error: its size, or for classes whether there is one. */
function errorOf({ mae, mse, accuracy = 1 }: Scores): { mean: number; variance: number } {
  if (mae !== undefined && mse !== undefined) return { mean: mae, variance: mse - mae ** 2 };
  return { mean: 1 - accuracy, variance: accuracy * (1 - accuracy) };
}

/** It reports on the test score, and chooses nothing by it. */
export function findTestGap(
  { validation, test }: Scored,
  rows: RowCounts,
  split: Split,
): Finding | null {
  const validated = rows.train * (split.validation ?? 1);
  if (!validation || !test || Math.min(rows.test, validated) < GAP.leastRows) return null;
  const [expected, seen] = [errorOf(validation), errorOf(test)];
  const isWorse = seen.mean > expected.mean;
  const isSeparate = split.testData !== undefined;
  // The final model has learned from more rows, so it may well do better on rows of the same table.
  if (!isWorse && !isSeparate) return null;

  const variance = Math.max(expected.variance, seen.variance);
  const standardError = Math.sqrt(variance / rows.test + variance / validated);
  const [less, more] = [expected.mean, seen.mean].sort((a, b) => a - b);
  const ratio = split.column === undefined ? GAP.ratio : GAP.ratioOfWholeParts;
  const isSlight = (validation.r2 ?? 0) > TOO_GOOD.r2 && (test.r2 ?? 0) > TOO_GOOD.r2;
  if (isSlight || more < ratio * less || !(more - less > GAP.surprise * standardError)) return null;

  const figures =
    test.mae === undefined
      ? `gets ${percent(seen.mean)} of the test rows wrong, and ${percent(expected.mean)}`
      : `has a mean error of ${roughly(seen.mean)} on the test rows, and ${roughly(expected.mean)}`;
  const cause = !isWorse
    ? 'The test table is easier, or shares rows with the training table.'
    : split.by === 'time' && !isSeparate
      ? 'The latest rows differ from the earlier ones, so expect the model to age.'
      : 'The test rows differ from the training rows, or validation was flattered. Trust the test.';
  return toFinding({
    kind: 'testGap',
    columns: [],
    title: `The test score is far ${isWorse ? 'worse' : 'better'} than the validation score.`,
    detail: `The best model ${figures} in validation: too wide a gap for chance. ${cause}`,
    evidence: { validationError: expected.mean, testError: seen.mean, standardError },
    remedy: null,
  });
}
