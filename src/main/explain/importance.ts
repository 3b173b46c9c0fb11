import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import type { ColumnImportance, Importance } from '../../shared/explain/answers.ts';
import { metrics, taskMetrics, type MetricName } from '../../shared/metrics.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import type { GroupScore, Round } from '../../workers/explain/importance.ts';
import type { Checked } from '../api/handlers.ts';
import type { Job } from '../scheduler/job.ts';
import { cutBlocks, runEach } from './blocks.ts';
import { Reader, sharedValues, traits } from './reader.ts';
import { costOfRow, FINALISTS, planRounds, SCORING_COST, type Rounds } from './rounds.ts';
import type { Subject } from './subject.ts';

type Order = Checked<'explain.importance'>;

interface Group {
  name: string;
  inputs: number[];
}

/** Nanoseconds of one thread. */
const BLOCK_WORK = 4e8;
const LEAST_BLOCK_ROWS = 24;
/** Predictions that are held: of one block for one member, and of all the rows that are asked for. */
const MOST_VALUES = { block: 2 ** 19, asked: 2 ** 26 };

/** Inputs that row steps made from the same imported columns go together, under the name of those. */
function groupInputs({ inputs }: Subject, by: Order['by']): Group[] {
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

function roundsFor(subject: Subject, groups: number, { rows, repeats }: Order): Rounds {
  return rows === undefined ? planRounds(subject, groups, repeats) : { rows, screening: null };
}

export function workOfImportance(subject: Subject, order: Order): number {
  const { test, train } = subject.run.rows;
  const groups = groupInputs(subject, order.by).length;
  const rows = Math.min(roundsFor(subject, groups, order).rows, test || train);
  return rows * costOfRow(subject, { groups, repeats: order.repeats, spared: [] });
}

export async function measureImportance(
  job: Job,
  subject: Subject,
  order: Order,
): Promise<Importance> {
  const { run, inputs, shape } = subject;
  const { repeats } = order;
  const metric = chooseMetric(subject, order);
  const all = groupInputs(subject, order.by);
  const plan = roundsFor(subject, all.length, order);
  const reader = await Reader.open(job, subject);
  const chosen = await reader.choose('test', Math.max(plan.rows, plan.screening?.rows ?? 0));
  const rows = Math.min(plan.rows, chosen.rows.length);
  if (rows < 2) throw new InputError('There are too few rows to shuffle.');
  const mostAsked = Math.floor(MOST_VALUES.asked / ((1 + all.length * repeats) * shape.width));
  if (order.rows !== undefined && rows > mostAsked) {
    throw new InputError(
      `With ${counted(all.length, 'column')} and ${repeats} repeats, at most ` +
        `${counted(mostAsked, 'row')} fit in memory. Ask for fewer rows or repeats.`,
    );
  }
  const sample = await reader.inputs([...chosen.rows]);

  const play = async (
    groups: Group[],
    count: number,
    times: number,
    spared: number[],
  ): Promise<Played> => {
    const size = (1 + groups.length * times) * shape.width;
    const round: Round = {
      sample,
      seed: run.experiment.seed,
      rows: count,
      groups: groups.map((group) => group.inputs),
      repeats: times,
      spared,
      predictions: sharedValues(size * count),
    };
    const work = count * costOfRow(subject, { groups: groups.length, repeats: times, spared });
    const wanted = Math.ceil(Math.max(work / BLOCK_WORK, (size * count) / MOST_VALUES.block));
    const blocks = cutBlocks(count, Math.min(wanted, count / LEAST_BLOCK_ROWS));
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

  const screened = plan.screening && Math.min(chosen.rows.length, plan.screening.rows);
  const spared = plan.screening?.spared ?? [];
  const screening = screened ? (await play(all, screened, 1, spared)).results : [];
  screening.sort((a, b) => b.movement - a.movement);
  const finalists = screened ? screening.slice(0, FINALISTS).map(({ group }) => group) : all;
  const { score, results } = await play(finalists, rows, repeats, []);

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
    spared.length > 0 &&
      `That first round left out ${listed(spared.map((member) => subject.summary.members[member].name))}.`,
    'Columns that say the same thing share their importance, so each may look small.',
  ];
  return {
    metric,
    score: score!,
    part,
    rows,
    total,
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
