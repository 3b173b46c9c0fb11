import type { Interval } from '../../shared/compare/board.ts';
import type { MetricName } from '../../shared/metrics.ts';
import type { Report } from '../../shared/report/report.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { total } from '../compare/confusion.ts';
import { describeKind } from '../compare/model-wording.ts';
import { formatScore } from '../components/format.ts';
import { PART_LABELS, type Part } from '../components/run-wording.ts';
import { nameMetric } from './metric-wording.ts';
import { subjectOf, type Subject } from './subject.ts';

export interface KeyFigure {
  label: string;
  value: string;
  help: string;
}

const MOST_NAMED_COLUMNS = 3;
const inWords = new Intl.ListFormat('en-GB');

export function formatInterval({ low, high }: Interval): string {
  return `${formatScore(low)} to ${formatScore(high)}`;
}

/** Never rounds most to all. */
function formatPercent(share: number): string {
  return share > 0.999 && share < 1 ? 'over 99.9%' : `${Number((share * 100).toFixed(1))}%`;
}

/** The scores that a reader would quote, the most honest first. */
export function keyFigures({ standing, cohort }: Subject, metric: MetricName): KeyFigure[] {
  const { train, validation, test, interval, testInterval, verdict } = standing;
  const figure = (part: string, score: number | null, help: string): KeyFigure[] =>
    score === null
      ? []
      : [{ label: `${part} ${nameMetric(metric)}`, value: formatScore(score), help }];
  const spread = (ends: Interval | null): string =>
    ends ? `95% interval: ${formatInterval(ends)}` : 'On rows that it was not fitted on';
  const { corrected } = cohort;
  const isPicked = corrected !== null && corrected.candidates > 1 && verdict === 'best';
  return [
    ...figure(PART_LABELS.test, test, spread(testInterval)),
    ...figure(PART_LABELS.validation, validation, spread(interval)),
    ...(isPicked
      ? figure(
          'Corrected',
          corrected.score,
          `For being the best of ${formatCount(corrected.candidates)}`,
        )
      : figure(PART_LABELS.train, train, 'On its own rows, which flatters')),
  ];
}

/** What was found, for a reader who knows the data and no statistics. A paragraph each. */
export function summarise(report: Report): string[] {
  const subject = subjectOf(report);
  if (!subject) {
    return [
      report.run
        ? 'There is no model to report on. This report describes the data, and what was tried.'
        : 'No model has been trained yet, so this report describes only the data.',
    ];
  }
  return [
    `${introduce(subject, report)} ${describeQuality(subject)}`,
    subject.cohort.conclusions.join(' '),
    describeReliance(report),
  ].filter((paragraph) => paragraph !== '');
}

function introduce({ run, model, standing, cohort }: Subject, { dataset }: Report): string {
  const { standings } = cohort;
  const place = standings.indexOf(standing) + 1;
  const field = counted(standings.length, 'model');
  const rank =
    place === 1 ? ` It is the best of ${field}.` : ` It ranks ${place} of ${standings.length}.`;
  return (
    `The model “${model.name}” (${describeKind(run, model).toLowerCase()}) predicts ` +
    `“${run.experiment.target}”, and was trained on ${counted(run.rows.train, 'row')} of ` +
    `“${dataset.name}”.${standings.length > 1 ? rank : ''}`
  );
}

function describeQuality({ run, model }: Subject): string {
  const part: Part = model.test ? 'test' : model.validation ? 'validation' : 'train';
  const { accuracy, mae, r2 } = model[part] ?? {};
  const where = {
    test: `On ${counted(run.rows.test, 'test row')} that it had never seen`,
    validation: 'In validation',
    train: 'On its own training rows',
  }[part];
  const caveat = {
    test: '',
    validation: ' No rows were kept for a test.',
    train: ' That flatters it, and as no rows were held out, nothing says how it does on new ones.',
  }[part];

  if (run.classes && accuracy !== undefined) {
    const sizes = model.confusion?.counts.map(total) ?? [];
    const commonest = sizes.reduce((most, size) => Math.max(most, size), 0) / total(sizes);
    const guess = Number.isNaN(commonest)
      ? ''
      : `, where always guessing the commonest class would for ${formatPercent(commonest)}`;
    const cut =
      model.threshold === null ? '' : ' That is at a threshold of 0.5, not the saved one.';
    return `${where}, it names the right class for ${formatPercent(accuracy)}${guess}.${cut}${caveat}`;
  }
  if (mae === undefined) return caveat.trim();
  let explained = '';
  if (r2 !== undefined) {
    explained =
      r2 > 0
        ? `, and it explains ${formatPercent(r2)} of the variance`
        : ', and it does no better than guessing the mean';
  }
  return `${where}, it is off by ${formatScore(mae)} on average${explained}.${caveat}`;
}

/** Only columns that stand clear of the noise of shuffling are named. */
function describeReliance({ importance }: Report): string {
  const leaders = (importance?.columns ?? [])
    .filter(({ importance, spread }) => spread !== null && importance > 2 * spread)
    .slice(0, MOST_NAMED_COLUMNS)
    .map(({ name }) => `“${name}”`);
  return leaders.length > 0 ? `The model relies most on ${inWords.format(leaders)}.` : '';
}
