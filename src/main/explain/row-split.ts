import { InputError } from '../../shared/errors.ts';
import type { RowSplit } from '../../shared/explain/answers.ts';
import { counted, formatCount, quoted, suggest } from '../../shared/wording.ts';
import type { Split } from '../../workers/explain/split.ts';
import type { Checked } from '../api/handlers.ts';
import type { Job } from '../scheduler/job.ts';
import { runEach, within } from './blocks.ts';
import { cellAt, Reader, traits } from './reader.ts';
import type { Subject } from './subject.ts';

/** Nanoseconds of one thread, for all the members that are sampled. */
const BUDGET = 2e9;
const BLOCKS = 4;
/** Each is walked in two orders. */
const BACKGROUND_ROWS = { least: 4, rough: 50, enough: 200, most: 1000 };
/** An exact split takes about as long as so many predictions. */
const EXACT_COST = 1000;

interface Plan {
  /** For each member; null for one that has no say. */
  ways: ('treeShap' | 'sums' | 'sampled' | null)[];
  /** The rows that those which are sampled can afford. */
  background: number;
  work: number;
}

/** A linear member is sampled like any other, unless its columns are too many to do that well. */
function planSplit({ shape }: Subject): Plan {
  const mixedRows = 2 * (shape.inputs.length + 1);
  const ways = shape.members.map(({ costs: { predicting }, hasTreeShap, hasShortCut }) => {
    if (predicting === 0) return null;
    if (hasTreeShap) return 'treeShap';
    const isWide = BACKGROUND_ROWS.enough * mixedRows * predicting > BUDGET;
    return hasShortCut && isWide ? 'sums' : 'sampled';
  });
  const costOf = (way: Plan['ways'][number]): number =>
    shape.members.reduce(
      (sum, { costs }, at) => sum + (ways[at] === way ? costs.predicting : 0),
      0,
    );
  const perRow = mixedRows * costOf('sampled');
  const background = within(BACKGROUND_ROWS.least, BUDGET / perRow, BACKGROUND_ROWS.most);
  const work = background * perRow + EXACT_COST * (costOf('treeShap') + costOf('sums'));
  return { ways, background, work };
}

export function workOfSplit(subject: Subject): number {
  return planSplit(subject).work;
}

export async function splitRow(
  job: Job,
  subject: Subject,
  order: Checked<'explain.row'>,
): Promise<RowSplit> {
  const { model, shape, run, inputs } = subject;
  const { target, seed } = run.experiment;
  const wanted = findClass(subject, order.class);
  const reader = await Reader.open(job, subject);
  const { rows } = reader.table.dataset;
  if (order.row > rows) {
    throw new InputError(`There is no row ${order.row}: the table has ${counted(rows, 'row')}.`);
  }
  const row = await reader.read([order.row - 1], [...shape.inputs, target]);

  const plan = planSplit(subject);
  const ways = [...new Set(plan.ways)].filter((way) => way !== null);
  const needsRows = ways.some((way) => way !== 'treeShap');
  const background = needsRows ? await Reader.trainingSample(job, subject) : row;
  // Where the training rows are few, each is used equally often.
  const count =
    plan.background >= background.count
      ? background.count * Math.ceil(plan.background / BLOCKS / background.count)
      : Math.floor(plan.background / BLOCKS);
  const pieces = plan.ways.flatMap((way, member) => {
    const length = way
      ? { treeShap: shape.members[member].fits, sums: 1, sampled: BLOCKS }[way]
      : 0;
    return Array.from({ length }, (_, piece) => ({ way, member, piece }));
  });
  const splits = await runEach(job, pieces, plan.work, ({ way, member, piece }, work) => {
    const own = { model, row, member };
    const placing = traits('Splitting a prediction', work);
    if (way === 'treeShap') {
      return job.add({ task: 'splitByTrees', input: { ...own, fit: piece }, ...placing });
    }
    if (way === 'sums') {
      return job.add({ task: 'splitBySums', input: { ...own, background }, ...placing });
    }
    const input = { ...own, background, first: piece * count, count, seed };
    return job.add({ task: 'splitBySampling', input, ...placing });
  });
  const parts = shape.members.map((_, member): Split[] =>
    splits.filter((__, at) => pieces[at].member === member),
  );
  const { code, contributions, ...ends } = await job.add({
    task: 'joinSplits',
    input: { model, row, parts, code: wanted },
    ...traits('Adding up'),
  });

  return {
    row: order.row,
    target,
    class: run.classes?.[code] ?? null,
    actual: cellAt(row, inputs.length, 0, reader.typeOf(target)),
    method: ways.length === 1 ? ways[0] : 'mixed',
    ...ends,
    contributions: inputs
      .map(({ name, type }, input) => ({
        column: name,
        value: cellAt(row, input, 0, type),
        contribution: contributions[input],
      }))
      .sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution)),
    notes: describeMethod(subject, plan, {
      orders: 2 * BLOCKS * count,
      rows: Math.min(background.count, BLOCKS * count),
    }),
  };
}

function findClass({ run, summary }: Subject, label: string | undefined): number | null {
  if (label === undefined) return null;
  if (!run.classes) throw new InputError(`${quoted(summary.name)} predicts a number, not classes.`);
  if (run.classes.includes(label)) return run.classes.indexOf(label);
  throw new InputError(`There is no class ${quoted(label)}. ${suggest(label, run.classes)}`);
}

function describeMethod(
  { shape, summary, run }: Subject,
  { ways }: Plan,
  { orders, rows }: { orders: number; rows: number },
): string[] {
  const isStack = summary.learner === 'stack';
  const active = shape.members.filter((_, member) => ways[member] !== null);
  const trees = active.filter(({ hasTreeShap }) => hasTreeShap);
  const [linear, others] = ['sums', 'sampled'].map(
    (way) => ways.filter((own) => own === way).length,
  );
  const of = (count: number): string => (isStack ? ` for ${counted(count, 'member')}` : '');
  const outcome = run.classes ? 'probability' : 'prediction';
  const scale = run.classes ? 'log odds for boosting' : 'a logarithm or a root';
  const notes = [
    trees.length > 0 &&
      (trees.some(({ isCarried }) => isCarried)
        ? `TreeSHAP${of(trees.length)}: exact on the trees’ own scale (${scale}), then rescaled to add up to the ${outcome}.`
        : `TreeSHAP${of(trees.length)}: exact in the ${outcome}.`),
    linear > 0 &&
      `Linear terms${of(linear)}: exact in the weighted sum, then rescaled to add up to the ${outcome}.`,
    others > 0 &&
      `Shapley values${of(others)}, sampled from ${formatCount(orders)} orders of the columns against ${counted(rows, 'training row')}.`,
    others > 0 && rows < BACKGROUND_ROWS.rough && 'With so few rows, those are rough.',
    active.some(({ fits }) => fits > 1) && 'A bag’s values are the means of its fits’.',
    isStack &&
      (shape.combiner === null || (shape.combiner === 'linear' && !run.classes)
        ? 'The members’ values are added with the stack’s weights.'
        : 'The members’ values are rescaled by how far each moves the stack’s prediction.'),
  ];
  return notes.filter((note) => note !== false);
}
