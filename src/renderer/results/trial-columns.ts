import { metrics, type MetricName } from '../../shared/metrics.ts';
import type { Scalar } from '../../shared/parameters.ts';
import type { Trial } from '../../shared/results.ts';
import { formatDuration, formatScore } from '../components/format.ts';
import { PART_LABELS, type Part } from '../components/run-wording.ts';
import { formatValue } from '../components/settings.ts';
import { DETAILS, formatDetail, shownDetails } from './details.ts';
import type { Dimension } from './sweeps.ts';

export interface TrialColumn {
  key: string;
  label: string;
  help: string;
  /** The first click on it puts the highest first. */
  fallsFirst?: boolean;
  /** Undefined where a trial has none. */
  valueOf(trial: Trial): Scalar | undefined;
  textOf(trial: Trial): string;
}

export interface Sorting {
  key: string;
  isReversed: boolean;
}

const PART_HELP: Record<Part, string> = {
  train: 'The score on training rows, which flatters.',
  validation: 'The score on rows that the fit did not see. Settings are chosen by it.',
  test: 'The score on the test rows. Nothing is chosen by it.',
};

export function parameterColumns(dimensions: readonly Dimension[]): TrialColumn[] {
  return dimensions.map(({ name, parameter: { label, help } }) => ({
    key: `parameter.${name}`,
    label,
    help,
    valueOf: ({ params }) => params[name],
    textOf: ({ params }) => (Object.hasOwn(params, name) ? formatValue(params[name]) : '–'),
  }));
}

export function parameterNames(trials: readonly Trial[]): string[] {
  return [...new Set(trials.flatMap(({ params }) => Object.keys(params)))];
}

/** What came of the trials. Among several learners there is room only for the chief details. */
export function resultColumns(
  trials: readonly Trial[],
  metric: MetricName,
  { showsTest, isMixed }: { showsTest: boolean; isMixed: boolean },
): TrialColumn[] {
  const details = shownDetails
    .filter((name) => !isMixed || (name !== 'trees' && name !== 'iterations'))
    .filter((name) =>
      trials.some(({ details }) => (details[name] ?? -1) > (name === 'trees' ? 1 : -1)),
    )
    .map((name): TrialColumn => ({
      key: name,
      ...DETAILS[name],
      valueOf: ({ details }) => details[name],
      textOf: ({ details }) => formatDetail(details, name),
    }));
  const parts: Part[] = showsTest ? ['train', 'validation', 'test'] : ['train', 'validation'];
  const scores = parts.map((part): TrialColumn => ({
    key: part,
    label: `${PART_LABELS[part]} ${metrics[metric].label}`,
    help: PART_HELP[part],
    fallsFirst: metrics[metric].better === 'higher',
    valueOf: (trial) => trial[part]?.[metric],
    textOf: (trial) => formatScore(trial[part]?.[metric]),
  }));
  const time: TrialColumn = {
    key: 'seconds',
    label: 'Fit time',
    help: 'Over all its fits. Settings that one fit scores together share its time.',
    valueOf: ({ error, seconds }) => (error === null ? seconds : undefined),
    textOf: ({ seconds }) => formatDuration(seconds),
  };
  return [...details, ...scores, time];
}

export function isFalling({ fallsFirst = false }: TrialColumn, isReversed: boolean): boolean {
  return fallsFirst !== isReversed;
}

/** Trials without a value come last either way, and ties keep their order. */
export function sortTrials(
  trials: readonly Trial[],
  column: TrialColumn,
  isReversed: boolean,
): Trial[] {
  const sign = isFalling(column, isReversed) ? -1 : 1;
  return trials
    .map((trial) => ({ trial, value: column.valueOf(trial) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === b) return 0;
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
      return a < b ? -sign : sign;
    })
    .map(({ trial }) => trial);
}

/** Each trial's number in its run, by its id. */
export function placesOf(trials: readonly Trial[]): Map<number, number> {
  return new Map(trials.map(({ id }, place) => [id, place + 1]));
}
