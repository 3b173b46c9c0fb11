import {
  LEAST_TRUSTED_ROWS,
  metricsIn,
  type BoostingCurve,
  type Diagnosis,
  type ModelDiagnosis,
  type Slicing,
} from '../../../shared/diagnostics/results.ts';
import type { SettingRow } from '../../../shared/diagnostics/settings.ts';
import {
  bestThreshold,
  outcomesAt,
  scoreOutcomes,
} from '../../../shared/diagnostics/thresholds.ts';
import {
  describeAllScored,
  describeCurveClass,
  PART_NOUNS,
} from '../../../shared/diagnostics/wording.ts';
import { metrics, type MetricName } from '../../../shared/metrics.ts';
import { counted, formatCount, quoted } from '../../../shared/wording.ts';
import { formatNumber, formatTable } from './terminal.ts';

const MOST_MATRIX_CLASSES = 20;
const BOOSTING_LINES = 12;
const TENTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((tenths) => tenths / 10);

function formatScore(score: number | undefined): string {
  return score === undefined ? '-' : formatNumber(score);
}

/** Its first column is text, and the others are numbers. */
function section(title: string, headings: string[], rows: string[][]): string[] {
  const columns = headings.map((heading, place) => ({
    heading,
    align: place === 0 ? ('left' as const) : ('right' as const),
  }));
  return rows.length > 0 ? ['', title, ...formatTable(columns, rows)] : [];
}

function formatScores(models: Slicing['models'], source = ''): string[] {
  const names = metricsIn(models);
  return section(
    `Scores on ${describeAllScored(models)}${source}`,
    ['Model', ...names.map((name) => metrics[name].label)],
    models.map(({ name, threshold, scores }) => [
      threshold === null ? name : `${name} (threshold ${threshold})`,
      ...names.map((metric) => formatScore(scores[metric])),
    ]),
  ).slice(1);
}

export function formatDiagnosis({ models, class: label }: Diagnosis): string[] {
  const residuals = models.flatMap(({ name, errors }) =>
    errors ? [[name, ...[errors.mean, ...errors.percentiles].map(formatScore)]] : [],
  );
  const areas = models.flatMap(({ name, curves }) =>
    curves
      ? [[name, ...[curves.auc, curves.averagePrecision, curves.calibrationError].map(formatScore)]]
      : [],
  );
  return [
    ...formatScores(models),
    ...section(
      'Residuals: actual - predicted',
      ['Model', 'Mean', '5%', 'Median', '95%'],
      residuals,
    ),
    ...section(
      `Curves of ${describeCurveClass(label)}`,
      ['Model', 'AUC', 'Average precision', 'Calibration gap'],
      areas,
    ),
    ...models.flatMap(formatConfusion),
    ...models.flatMap(formatThresholds),
  ];
}

function formatConfusion({ name, confusion }: ModelDiagnosis): string[] {
  if (!confusion) return [];
  const { labels, counts, part } = confusion;
  const title = `Confusion matrix of ${name}, on ${PART_NOUNS[part]}s`;
  if (labels.length > MOST_MATRIX_CLASSES) return ['', `${title}: too wide to print. Use --json.`];
  const rows = counts.map((row, code) => [labels[code], ...row.map(formatCount)]);
  return section(title, ['Actual \\ predicted', ...labels], rows);
}

function formatThresholds({ name, thresholds, threshold, confusion }: ModelDiagnosis): string[] {
  if (!thresholds) return [];
  const best = bestThreshold(thresholds, 'f1');
  const stops = [...new Set([...TENTHS, best, threshold ?? best])].sort((a, b) => a - b);
  const rows = stops.map((stop) => {
    const outcomes = outcomesAt(thresholds, stop);
    const { precision, recall, f1, accuracy } = scoreOutcomes(outcomes);
    return [
      `${stop}${stop === best ? ' (best F1)' : ''}${stop === threshold ? ' (saved)' : ''}`,
      ...[outcomes.tp, outcomes.fp, outcomes.tn, outcomes.fn].map(formatCount),
      ...[precision, recall, f1, accuracy].map((score) => score.toFixed(4)),
    ];
  });
  const scored = counted(thresholds.positives + thresholds.negatives, PART_NOUNS[thresholds.part]);
  return section(
    `Thresholds of ${name} for ${quoted(confusion!.labels[1])}, on ${scored}`,
    ['Above', 'TP', 'FP', 'TN', 'FN', 'Precision', 'Recall', 'F1', 'Accuracy'],
    rows,
  );
}

export function formatBoosting(
  { name, trees, fits, train, test }: BoostingCurve,
  metric: MetricName,
): string[] {
  const stride = Math.ceil(trees.length / BOOSTING_LINES);
  const stops = [...trees.keys()].filter(
    (stop) => stop % stride === 0 || stop === trees.length - 1,
  );
  return section(
    `${metrics[metric].label} of ${name} by number of trees${fits > 1 ? ` in each of its ${fits} fits` : ''}`,
    ['Trees', counted(train.rows, PART_NOUNS.train), counted(test?.rows ?? 0, PART_NOUNS.test)],
    stops.map((stop) => [
      formatCount(trees[stop]),
      ...[train, test].map((part) => formatScore(part?.scores[stop][metric])),
    ]),
  );
}

export function formatSettings(settings: SettingRow[], models: { name: string }[]): string[] {
  if (settings.length === 0) return ['', 'No setting differs.'];
  const columns = ['Setting', ...models.map(({ name }) => name)].map((heading) => ({
    heading,
    align: 'left' as const,
  }));
  const rows = settings.map(({ label, values }) => [label, ...values.map((value) => value ?? '-')]);
  return [
    '',
    models.length > 1 ? 'Settings that differ' : 'Settings',
    ...formatTable(columns, rows),
  ];
}

/** One model gets every metric, and several get the one. */
export function formatSlicing(
  { dataset, column, models, slices }: Slicing,
  metric: MetricName,
): string[] {
  const whole = formatScores(models, dataset === null ? '' : ` of ${dataset}`);
  if (column === null) return whole;
  const isAlone = models.length === 1;
  const names = isAlone ? metricsIn(models) : [metric];
  const rows = slices.map(({ label, models: all }) => {
    const counts = all.map((own) => formatCount(own?.rows ?? 0));
    return [
      label + (all.some((own) => own?.isSmall) ? ' *' : ''),
      new Set(counts).size === 1 ? counts[0] : counts.join(' / '),
      ...all.flatMap((own) => names.map((name) => formatScore(own?.scores[name]))),
    ];
  });
  const headings = isAlone
    ? names.map((name) => metrics[name].label)
    : models.map(({ name }) => name);
  const hasSmall = slices.some((slice) => slice.models.some((own) => own?.isSmall));
  return [
    ...whole,
    ...section(
      `${isAlone ? 'Scores' : metrics[metric].label} by ${column}`,
      [column, 'Rows', ...headings],
      rows,
    ),
    ...(hasSmall ? [`* Fewer than ${LEAST_TRUSTED_ROWS} rows: too few to trust.`] : []),
  ];
}
