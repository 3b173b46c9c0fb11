import { describeThreshold, PART_NOUNS } from '../../../shared/diagnostics/wording.ts';
import { formatPercent } from '../../../shared/explore-wording.ts';
import { metricNames, metrics } from '../../../shared/metrics.ts';
import type { FileScore, RowPrediction } from '../../../shared/predict/results.ts';
import {
  describeCoverage,
  describeDrift,
  describeScoredRows,
  formatLevel,
} from '../../../shared/predict/wording.ts';
import type { Prediction } from '../../../shared/results.ts';
import { formatCount } from '../../../shared/wording.ts';
import { formatNumber, formatTable, type TableColumn } from './terminal.ts';

const MOST_DRIFTED = 20;

const left = (heading: string): TableColumn => ({ heading, align: 'left' });
const right = (heading: string): TableColumn => ({ heading, align: 'right' });

/** A file's score and the columns that have drifted, where there are any. */
export function formatFindings({ score, interval, drift }: Prediction): string[] {
  const lines = score ? ['', ...formatScore(score, interval)] : [];
  const drifted = drift.columns.filter(({ hasDrifted }) => hasDrifted);
  if (drifted.length === 0) return lines;
  const rows = drifted.slice(0, MOST_DRIFTED).map(({ name, summary }) => [name, summary]);
  lines.push('', describeDrift(drift), ...formatTable([left('Input'), left('How')], rows));
  if (drifted.length > MOST_DRIFTED) lines.push('--json has them all.');
  return lines;
}

function formatScore(score: FileScore, level: number | null): string[] {
  const { scores, unfiltered, own, coverage } = score;
  const names = metricNames.filter((name) => scores[name] !== undefined);
  const lines = [
    { label: 'These rows', scores },
    ...(unfiltered
      ? [{ label: `The ${formatCount(unfiltered.rows)} that the recipe keeps`, ...unfiltered }]
      : []),
    { label: `The model’s ${PART_NOUNS[own.part]}s`, scores: own.scores },
  ].map((line) => [
    line.label,
    ...names.map((name) =>
      line.scores[name] === undefined ? '-' : formatNumber(line.scores[name]),
    ),
  ]);
  return [
    describeScoredRows(score).join(' '),
    ...formatTable([left(''), ...names.map((name) => right(metrics[name].label))], lines),
    ...(coverage === null || level === null ? [] : [describeCoverage(coverage, level)]),
  ];
}

export function formatRow(row: RowPrediction): string[] {
  const { model, target, prediction, probabilities, interval, threshold, notes, values } = row;
  const answer = typeof prediction === 'number' ? formatNumber(prediction) : prediction;
  const lines = [`${target}: ${answer ?? 'no prediction'} (by ${model})`];
  if (interval) {
    const { level, lower, upper } = interval;
    lines.push(`${formatLevel(level)} interval: ${formatNumber(lower)} to ${formatNumber(upper)}`);
  }
  if (threshold) lines.push(describeThreshold(threshold));
  lines.push(...notes.map((note) => `Note: ${note}`));
  if (probabilities) {
    const rows = probabilities.map(({ label, probability }) => [
      label,
      formatPercent(probability, 1),
    ]);
    lines.push('', ...formatTable([left('Class'), right('Probability')], rows));
  }
  const cells = values.map(({ name, text, isGiven }) => [
    name,
    text === '' ? '(missing)' : text,
    isGiven ? 'given' : 'typical',
  ]);
  return [...lines, '', ...formatTable([left('Column'), left('Value'), left('')], cells)];
}
