import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import type { ColumnImportance, Importance } from '../../shared/explain/answers.ts';
import { metrics, taskMetrics, type MetricName } from '../../shared/metrics.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import type { GroupScore, Round } from '../../workers/explain/importance.ts';
import type { Checked } from '../api/handlers.ts';
import type { Job } from '../scheduler/job.ts';
import { costOf, cutBlocks, runEach, within } from './blocks.ts';
import { mostSampled, Reader, sharedValues, traits } from './reader.ts';
import type { Subject } from './subject.ts';

type Order = Checked<'explain.importance'>;

interface Group {
  name: string;
  inputs: number[];
}

/** Nanoseconds of one thread. */
const BUDGET = 6e9;
const BLOCK_WORK = 4e8;
/** To score one prediction. */
const SCORING_COST = 80;
const ROWS = { least: 100, enough: 400, most: 10_000, leastScreened: 24, leastInBlock: 24 };
/** Predictions that are held: of all the variants of a round, and of one block for one member. */
const MOST_VALUES = { round: 2 ** 23, block: 2 ** 19, asked: 2 ** 26 };
/** So many columns pass a screening. */
const FINALISTS = 40;

/** Inputs that row steps made from the same imported columns go together, under the name of those. */
export function groupInputs({ inputs }: Subject, by: Order['by']): Group[] {
  const groups = Map.groupBy(inputs.keys(), (input) => {
    const { sources } = inputs[input];
    return by === 'source' && sources.length > 0 ? JSON.stringify(sources.toSorted()) : input;
  });
  return [...groups.values()].map((own) => {
    const { name, sources } = inputs[own[0]];
    const isOwnName = by === 'input' || (own.length === 1 && sources.length !== 1);
    return { name: isOwnName ? name : sources.join(' + '), inputs: own };
  });
}

function costOfRow({ shape }: Subject, groups: number, repeats: number): number {
  const perVariant = costOf(shape, 'perVariant') + SCORING_COST * shape.width;
  return repeats * (costOf(shape, 'perRepeat') + groups * perVariant) + 1;
}

function affordRows(subject: Subject, groups: number, repeats: number, budget: number): number {
  const held = MOST_VALUES.round / ((1 + groups * repeats) * subject.shape.width);
  return Math.min(budget / costOfRow(subject, groups, repeats), held, mostSampled(subject));
}

/** Where all the columns together would get few rows, a first round finds those that matter. */
function planRounds(subject: Subject, order: Order): { rows: number; screened: number | null } {
  const groups = groupInputs(subject, order.by).length;
  const { repeats } = order;
  if (order.rows !== undefined) return { rows: order.rows, screened: null };
  const { test, train } = subject.run.rows;
  const forAll = affordRows(subject, groups, repeats, BUDGET);
  const forFinalists = affordRows(subject, FINALISTS, repeats, BUDGET / 2);
  if (forAll >= Math.min(ROWS.enough, test || train) || forFinalists < 1.5 * forAll) {
    return { rows: within(ROWS.least, forAll, ROWS.most), screened: null };
  }
  const rows = within(ROWS.least, forFinalists, ROWS.most);
  const screened = within(ROWS.leastScreened, affordRows(subject, groups, 1, BUDGET / 2), rows);
  return { rows, screened };
}

export function workOfImportance(subject: Subject, order: Order): number {
  const { test, train } = subject.run.rows;
  const rows = Math.min(planRounds(subject, order).rows, test || train);
  return rows * costOfRow(subject, groupInputs(subject, order.by).length, order.repeats);
}

export async function measureImportance(
  job: Job,
  subject: Subject,
  order: Order,
): Promise<Importance> {
  const { run, inputs, shape } = subject;
  const { repeats } = order;
  const metric = chooseMetric(subject, order);
  const plan = planRounds(subject, order);
  const reader = await Reader.open(job, subject);
  const chosen = await reader.choose('test', plan.rows);
  const rows = chosen.rows.length;
  if (rows < 2) throw new InputError('There are too few rows to shuffle.');
  const all = groupInputs(subject, order.by);
  const mostAsked = Math.floor(MOST_VALUES.asked / ((1 + all.length * repeats) * shape.width));
  if (order.rows !== undefined && rows > mostAsked) {
    throw new InputError(
      `With ${counted(all.length, 'column')} and ${repeats} repeats, at most ` +
        `${counted(mostAsked, 'row')} fit in memory. Ask for fewer rows or repeats.`,
    );
  }
  const sample = await reader.inputs([...chosen.rows]);

  const play = async (groups: Group[], count: number, times: number): Promise<Played> => {
    const size = (1 + groups.length * times) * shape.width;
    const round: Round = {
      sample,
      seed: run.experiment.seed,
      rows: count,
      groups: groups.map((group) => group.inputs),
      repeats: times,
      predictions: sharedValues(size * count),
    };
    const work = count * costOfRow(subject, groups.length, times);
    const wanted = Math.ceil(Math.max(work / BLOCK_WORK, (size * count) / MOST_VALUES.block));
    const blocks = cutBlocks(count, Math.min(wanted, count / ROWS.leastInBlock));
    await runEach(job, blocks, work, (block, share) =>
      job.add({
        task: 'shuffleBlock',
        input: { model: subject.model, round, ...block },
        ...traits('Shuffling columns', share),
      }),
    );
    const scored = await job.add({
      task: 'scoreShuffles',
      input: { round, actual: chosen.actual, classes: run.classes?.length ?? 0, metric },
      ...traits('Scoring the shuffles', size * count * SCORING_COST),
    });
    const results = groups.map((group, at) => ({ group, rows: count, ...scored.groups[at] }));
    return { score: scored.score, results };
  };

  const screened = plan.screened && Math.min(rows, plan.screened);
  const screening = screened ? (await play(all, screened, 1)).results : [];
  screening.sort((a, b) => b.movement - a.movement);
  const finalists = screened ? screening.slice(0, FINALISTS).map(({ group }) => group) : all;
  const { score, results } = await play(finalists, rows, repeats);

  const rank = (some: Played['results']): ColumnImportance[] =>
    some
      .toSorted((a, b) => b.importance - a.importance)
      .map(({ group, importance, spread, rows: used }) => ({
        name: group.name,
        inputs: group.inputs.map((input) => inputs[input].name),
        importance,
        spread,
        rows: used,
      }));
  const { part, total } = chosen;
  const some = rows < total ? `${formatCount(rows)} of the ` : 'the ';
  const notes = [
    `Measured on ${some}${counted(total, `${part} row`)}, with ${repeats} shuffles of each column.`,
    part === 'training' &&
      `${reader.tables.testLoss ?? 'There are no test rows.'} The model has learned from these rows, so a column that it has only memorised looks important.`,
    screened !== null &&
      `All ${counted(all.length, 'column')} were first shuffled once on ${counted(screened, 'row')}. The ${FINALISTS} that moved the predictions most went on.`,
    'Columns that say the same thing share their importance, so each may look small.',
  ];
  return {
    metric,
    score: score!,
    part,
    rows,
    repeats,
    columns: [...rank(results), ...rank(screening.slice(FINALISTS))],
    notes: notes.filter((note) => note !== false),
  };
}

interface Played {
  score: number | undefined;
  results: (GroupScore & { group: Group; rows: number })[];
}

function chooseMetric({ run, summary }: Subject, { metric }: Order): MetricName {
  const known: readonly MetricName[] = taskMetrics[run.classes ? 'classification' : 'regression'];
  if (metric === undefined || known.includes(metric)) return metric ?? metricOf(run.experiment);
  throw new InputError(
    `${quoted(summary.name)} predicts ${run.classes ? 'classes' : 'a number'}, so it has no ` +
      `${metrics[metric].label}. Choose from ${listed(known)}.`,
  );
}
