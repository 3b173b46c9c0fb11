import { metricOf } from '../../../shared/experiment.ts';
import type { Setting } from '../../../shared/learners/description.ts';
import { metrics, type Scores } from '../../../shared/metrics.ts';
import { detailNames, outcomesOf, rank } from '../../../shared/results.ts';
import type { Details, ModelSummary, Run } from '../../../shared/results.ts';
import { nameOf } from '../../../shared/search.ts';
import { countFolds, describeValidation } from '../../../shared/split.ts';
import { isBlend } from '../../../shared/stack.ts';
import { counted, formatCount, quoted } from '../../../shared/wording.ts';
import { formatNumber, formatTable, type TableColumn } from './terminal.ts';

/** What a report holds besides the models. */
export interface Extras {
  allSettings?: boolean;
  /** Of every setting; a model's own are always shown. */
  testScores?: boolean;
}

const MOST_FAILURES_SHOWN = 20;
/** Of a larger stack, those without weight are left out. */
const MOST_MEMBERS_SHOWN = 5;
const MOST_CLASSES_SHOWN = 20;

const DETAIL_WORDS: Record<keyof Details, (count: number) => string> = {
  trees: (count) => counted(count, 'tree'),
  depth: (count) => `depth ${count}`,
  nodes: (count) => counted(count, 'node'),
  weights: (count) => counted(count, 'weight'),
  zeroWeights: (count) => `${formatCount(count)} zero`,
  fits: (count) => `a bag of ${counted(count, 'fit')}`,
  iterations: (count) => counted(count, 'iteration'),
};

const left = (...headings: string[]): TableColumn[] =>
  headings.map((heading) => ({ heading, align: 'left' }));
const right = (...headings: string[]): TableColumn[] =>
  headings.map((heading) => ({ heading, align: 'right' }));

/** A finished run, in lines for a person to read. The leaderboard comes last, where the eye is. */
export function formatLeaderboard(run: Run, { allSettings, testScores }: Extras = {}): string[] {
  const ranking = countFolds(run.experiment.split) > 0 ? 'validation' : 'training';
  const sections = [
    formatDecisions(run),
    formatSelection(run),
    allSettings ? formatSettings(run, testScores ?? false) : [],
    formatOutcomes(run),
    formatModels(run),
    formatFailures(run),
    [`Best by ${ranking} score: ${run.models[0].name}`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
}

function formatDecisions({ autopilot }: Run): string[] {
  if (!autopilot) return [];
  const heading = `Autopilot, with ${counted(autopilot.budget, 'second')}:`;
  return [heading, ...autopilot.decisions.map((decision) => `  ${decision}`)];
}

function scoresOf({ experiment }: Run, ...parts: (Scores | null)[]): string[] {
  const metric = metricOf(experiment);
  return parts.map((scores) =>
    scores?.[metric] === undefined ? '-' : formatNumber(scores[metric]),
  );
}

function formatModels(run: Run): string[] {
  const { split, target } = run.experiment;
  const { label, better } = metrics[metricOf(run.experiment)];
  const positive = run.classes?.length === 2 ? `, positive ${quoted(run.classes[1])}` : '';
  const facts = [
    counted(run.rows.train, 'training row'),
    counted(run.rows.test, 'test row'),
    describeValidation(split),
    counted(run.trials.length, 'trial'),
  ];
  const columns = [
    ...left('Model'),
    ...right('Train', 'Validation', 'Test', 'Seconds'),
    ...left('Setting'),
  ];
  const rows = run.models.map((model) => [
    model.name,
    ...scoresOf(run, model.train, model.validation, model.test),
    model.seconds.toFixed(2),
    model.members.length > 0
      ? describeStack(model)
      : (run.autopilot ? model.learner : describeSetting(run, model) || 'defaults') +
        describeDetails(model.details),
  ]);
  return [
    `${label} of ${target}${positive} (${better} is better): ${facts.join(', ')}`,
    '',
    ...formatTable(columns, rows),
  ];
}

/** A learner's weights are how far it leans on each member, and not terms of a sum. */
function describeStack({ params, members }: ModelSummary): string {
  const weights = members
    .filter(({ weight }) => members.length <= MOST_MEMBERS_SHOWN || Math.abs(weight) >= 0.005)
    .toSorted((a, b) => b.weight - a.weight)
    .map(({ name, weight }) => `${weight.toFixed(2).replace('-0.00', '0.00')} ${name}`);
  const combination = isBlend(String(params.learner))
    ? weights.join(' + ')
    : `${params.learner} on ${weights.join(', ')}`;
  return combination + (params.method === 'sameRows' ? ' (overfits)' : '');
}

/** Only the parameters that its search names: the others are at their defaults. */
function describeSetting(
  { experiment }: Run,
  { search, params }: { search: number; params: Setting },
): string {
  const { grid, ranges } = experiment.learners[search];
  const named = Object.keys({ ...grid, ...ranges });
  return Object.entries(params)
    .filter(([name]) => named.includes(name))
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

function describeDetails(details: Details): string {
  const words = detailNames.flatMap((name) =>
    details[name] === undefined ? [] : DETAIL_WORDS[name](details[name]),
  );
  return words.length > 0 ? ` (${words.join(', ')})` : '';
}

function formatSelection(run: Run): string[] {
  if (!run.selection) return [];
  const { steps, chosen } = run.selection;
  const columns = [
    ...right('Inputs'),
    ...left('Added'),
    ...right('Strength', 'Train', 'Validation'),
  ];
  const rows = steps.map(({ name, strength, train, validation }, at) => [
    String(at + 1),
    name,
    strength.toFixed(3),
    ...scoresOf(run, train, validation),
    at + 1 === chosen ? 'chosen' : '',
  ]);
  return [
    'The inputs, added in order of their correlation with the target:',
    '',
    ...formatTable([...columns, ...left('')], rows),
  ];
}

/** Search by search, the best first. */
function formatSettings(run: Run, withTest: boolean): string[] {
  const { experiment } = run;
  const bySetting = run.trials
    .filter(({ error }) => error === null)
    .sort((a, b) => (JSON.stringify(a.params) < JSON.stringify(b.params) ? -1 : 1));
  const trials = rank(bySetting, metricOf(experiment)).sort((a, b) => a.search - b.search);
  const parts = ['Train', 'Validation', ...(withTest ? ['Test'] : [])];
  const rows = trials.map((trial) => [
    nameOf(experiment.learners[trial.search]),
    ...scoresOf(run, trial.train, trial.validation, trial.test).slice(0, parts.length),
    (describeSetting(run, trial) || 'defaults') + describeDetails(trial.details),
  ]);
  const advice = withTest ? ' Choosing one by its test score would spoil that score.' : '';
  return [
    `Every setting.${advice}`,
    '',
    ...formatTable([...left('Search'), ...right(...parts), ...left('Setting')], rows),
  ];
}

/** Each class or band against the rest. Of two classes, the other's line would say nothing new. */
function formatOutcomes(run: Run): string[] {
  const rows = run.models.flatMap(({ name, confusion }) => {
    if (!confusion) return [];
    const { labels, part } = confusion;
    const shown = run.classes?.length === 2 ? [1] : [...labels.keys()].slice(0, MOST_CLASSES_SHOWN);
    return shown.map((label) => {
      const { tp, fp, tn, fn } = outcomesOf(confusion, label);
      return [name, labels[label], part, ...[tp, fp, tn, fn].map(formatCount)];
    });
  });
  if (rows.length === 0) return [];
  const columns = [
    ...left('Model', run.classes ? 'Class' : 'Band', 'Rows'),
    ...right('TP', 'FP', 'TN', 'FN'),
  ];
  const isCut = run.models.some(
    ({ confusion }) => (confusion?.labels.length ?? 0) > MOST_CLASSES_SHOWN,
  );
  return [
    'True and false positives and negatives:',
    '',
    ...formatTable(columns, rows),
    ...(isCut ? [`These are the first ${MOST_CLASSES_SHOWN} of each; --json has them all.`] : []),
  ];
}

function formatFailures(run: Run): string[] {
  const failed = run.trials.filter(({ error }) => error !== null);
  if (failed.length === 0) return [];

  const lines = failed.slice(0, MOST_FAILURES_SHOWN).map((trial) => {
    const name = nameOf(run.experiment.learners[trial.search]);
    return `  ${`${name} ${describeSetting(run, trial)}`.trim()}: ${trial.error}`;
  });
  const others = failed.length - lines.length;
  if (others > 0) lines.push(`  and ${formatCount(others)} more, which --json lists`);
  return [`${counted(failed.length, 'trial')} failed:`, ...lines];
}
