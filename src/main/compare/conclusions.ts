import type { Correction, Standing } from '../../shared/compare/board.ts';
import { nameInSentence } from '../../shared/compare/table.ts';
import type { MetricName } from '../../shared/metrics.ts';
import { countFolds, describeValidation } from '../../shared/split.ts';
import { counted, formatCount, listed } from '../../shared/wording.ts';
import type { Evidence } from '../../workers/compare/judge.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import { namesOf, type Footing } from './footing.ts';

const MOST_NAMED = 4;
const COUNTING: MetricName[] = ['accuracy', 'precision', 'recall', 'f1'];

const DIGITS = {
  minimumSignificantDigits: 4,
  maximumSignificantDigits: 4,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
} as const;

export function conclude(
  standings: Standing[],
  corrected: Correction | null,
  metric: MetricName,
): string[] {
  const [best] = standings;
  if (best.verdict === null || !corrected) return [];
  const ties = standings.filter(({ verdict }) => verdict === 'tie').map(({ name }) => name);
  const simplest = standings.find(({ isSimplest }) => isSimplest);
  const conclusions: string[] = [];
  if (simplest) {
    const rivals =
      ties.length > MOST_NAMED
        ? counted(ties.length, 'other model')
        : new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(ties);
    conclusions.push(
      `${best.name} scores best, but these rows cannot tell it from ${rivals}. ` +
        (simplest === best
          ? 'It is also the simplest of them.'
          : `The simplest of them is ${simplest.name}.`),
    );
  } else if (standings.some(({ verdict }) => verdict === 'worse')) {
    conclusions.push(
      `${best.name} beats every other model on these rows by more than chance would explain.`,
    );
  }
  if (corrected.candidates > 1) {
    const [own, fair] = [best.validation!, corrected.score].map((score) =>
      score.toLocaleString('en-US', DIGITS),
    );
    const pick = `the best of ${formatCount(corrected.candidates)} candidates`;
    const score = `${nameInSentence(metric)} of ${best.name}`;
    conclusions.push(
      own === fair
        ? `The ${score}, ${own}, owes nothing to its being picked as ${pick}.`
        : `Corrected for being picked as ${pick}, the ${score} is ${fair}, not ${own}.`,
    );
  }
  return conclusions;
}

export function noteLimits(
  footings: Footing[],
  members: ChosenModel[],
  evidence: Evidence | null,
  metric: MetricName,
): string[] {
  const splits = footings.map(({ run }) => run.experiment.split);
  if (countFolds(splits[0]) === 0) {
    return [
      'Nothing was validated, so the models are ranked by their train scores, which flatter. ' +
        'No difference between them can be tested.',
    ];
  }
  const label = nameInSentence(metric);
  const namesWhere = (test: (member: ChosenModel) => boolean): string =>
    listed(
      members.filter(test).map(({ model }) => model.name),
      MOST_NAMED,
    );
  const unscored = namesWhere(({ model }) => model.validation?.[metric] === undefined);
  const moved = namesWhere(({ model }) => model.threshold !== null && COUNTING.includes(metric));
  const suspected = footings.filter(({ run }) => run.findings.length > 0);
  const varies = (values: unknown[]): boolean => new Set(values).size > 1;
  const dealings = footings.map(
    ({ run: { experiment } }) => `${describeValidation(experiment.split)} ${experiment.seed}`,
  );
  return [
    ...noteEvidence(evidence, footings[0]),
    unscored && `These rows give no ${label} for ${unscored}.`,
    footings.length > 1 &&
      suspected.length > 0 &&
      `The leak check has doubts about ${namesOf(suspected)}.`,
    varies(footings.map(({ run }) => run.dataset)) &&
      'The runs used different versions of the table, with the same rows and the same target.',
    varies(dealings) && 'The runs validated the same rows, but dealt them into different folds.',
    varies(footings.map(({ run }) => `${run.rows.test} ${run.experiment.split.testData}`)) &&
      'The runs have different test rows, so their test scores cannot be compared.',
    splits.some(({ repeats }) => repeats > 1) &&
      'A score is the mean over the repeats. Its spread is that of the first repeat.',
    moved && `The ${label} is at a threshold of 0.5, not at the one saved with ${moved}.`,
  ].filter((note): note is string => Boolean(note));
}

function noteEvidence(evidence: Evidence | null, { dependence, run }: Footing): string[] {
  if (!evidence) {
    return ['The project holds no predictions of these models, so no difference can be tested.'];
  }
  const { total, kept, units, isEnough } = evidence;
  const { column } = run.experiment.split;
  if (!isEnough) {
    const noun = { none: 'row', group: 'group', time: 'time' }[evidence.dependence];
    return [`With only ${counted(units, `validated ${noun}`)}, no difference can be tested.`];
  }
  const sample = `The spread is measured on ${formatCount(kept)} of the ${counted(total, 'validated row')}`;
  return [
    evidence.dependence !== dependence &&
      `Rows were resampled one by one, although those of one ${column} may be alike. ` +
        'So the intervals may be too narrow.',
    evidence.dependence === 'group' && `Rows of one ${column} were resampled together.`,
    evidence.dependence === 'time' &&
      `Rows were resampled in ${units} blocks of ${column}. No interval allows for a change that is still to come.`,
    kept < total &&
      (evidence.dependence === 'none'
        ? `${sample}, and scaled to all of them.`
        : `${sample}, so the intervals may be a little wide.`),
  ].filter((note) => note !== false);
}
