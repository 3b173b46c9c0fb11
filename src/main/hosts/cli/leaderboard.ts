import { metricOf } from '../../../shared/experiment.ts';
import type { Setting } from '../../../shared/learners/description.ts';
import { metrics, type Scores } from '../../../shared/metrics.ts';
import type { ModelSummary, Run } from '../../../shared/results.ts';
import { countFolds, describeValidation } from '../../../shared/split.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { formatNumber, formatTable, type TableColumn } from './terminal.ts';

const MOST_FAILURES_SHOWN = 20;

const COLUMNS: TableColumn[] = [
  { heading: 'Model', align: 'left' },
  { heading: 'Train', align: 'right' },
  { heading: 'Validation', align: 'right' },
  { heading: 'Test', align: 'right' },
  { heading: 'Seconds', align: 'right' },
  { heading: 'Setting', align: 'left' },
];

/** A finished run, in lines for a person to read. */
export function formatLeaderboard(run: Run): string[] {
  const { split, target } = run.experiment;
  const metric = metricOf(run.experiment);
  const { label, better } = metrics[metric];
  const score = (scores: Scores | null): string =>
    scores?.[metric] === undefined ? '-' : formatNumber(scores[metric]);

  const facts = [
    counted(run.rows.train, 'training row'),
    counted(run.rows.test, 'test row'),
    describeValidation(split),
    counted(run.trials.length, 'trial'),
  ];
  const rows = run.models.map((model) => [
    model.name,
    score(model.train),
    score(model.validation),
    score(model.test),
    model.seconds.toFixed(2),
    describeModel(run, model),
  ]);
  const ranking = countFolds(split) > 0 ? 'validation' : 'training';

  return [
    `${label} of ${target} (${better} is better): ${facts.join(', ')}`,
    '',
    ...formatTable(COLUMNS, rows),
    ...formatFailures(run),
    '',
    `Best by ${ranking} score: ${run.models[0].name}`,
  ];
}

function describeModel(run: Run, { learner, params, members }: ModelSummary): string {
  if (members.length === 0) return describeSetting(run, learner, params) || 'defaults';
  const heaviestFirst = members.toSorted((a, b) => b.weight - a.weight);
  return heaviestFirst.map(({ name, weight }) => `${weight.toFixed(2)} ${name}`).join(' + ');
}

/** Only the parameters that the experiment names: the others are at their defaults. */
function describeSetting({ experiment }: Run, learner: string, params: Setting): string {
  const searches = experiment.learners.filter((search) => search.learner === learner);
  const named = new Set(searches.flatMap(({ grid }) => Object.keys(grid ?? {})));
  return Object.entries(params)
    .filter(([name]) => named.has(name))
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

function formatFailures(run: Run): string[] {
  const failed = run.trials.filter(({ error }) => error !== null);
  if (failed.length === 0) return [];

  const lines = failed.slice(0, MOST_FAILURES_SHOWN).map(({ learner, params, error }) => {
    const trial = `${learner} ${describeSetting(run, learner, params)}`.trim();
    return `  ${trial}: ${error}`;
  });
  const others = failed.length - lines.length;
  if (others > 0) lines.push(`  and ${formatCount(others)} more, which --json lists`);
  return ['', `${counted(failed.length, 'trial')} failed:`, ...lines];
}
