import { InputError } from '../../shared/errors.ts';
import type { RowSplit } from '../../shared/explain/answers.ts';
import { counted, formatCount, quoted, suggest } from '../../shared/wording.ts';
import type { MemberShape } from '../../workers/explain/outline.ts';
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
const BACKGROUND_ROWS = { least: 4, most: 1000 };
/** TreeSHAP takes about as long as so many predictions. */
const TREE_SHAP_COST = 1000;

const hasSay = ({ costs }: MemberShape): boolean => costs.predicting > 0;

function planSplit({ shape }: Subject): { background: number; work: number } {
  const costOf = (isExact: boolean): number =>
    shape.members
      .filter(({ hasTreeShap }) => hasTreeShap === isExact)
      .reduce((sum, { costs }) => sum + costs.predicting, 0);
  const perRow = 2 * (shape.inputs.length + 1) * costOf(false);
  const background = within(BACKGROUND_ROWS.least, BUDGET / perRow, BACKGROUND_ROWS.most);
  return { background, work: background * perRow + TREE_SHAP_COST * costOf(true) };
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

  const active = shape.members.filter(hasSay);
  const isSampled = active.some(({ hasTreeShap }) => !hasTreeShap);
  const background = isSampled ? await Reader.trainingSample(job, subject) : row;
  const plan = planSplit(subject);
  // Where the training rows are few, each is used equally often.
  const count =
    plan.background >= background.count
      ? background.count * Math.ceil(plan.background / BLOCKS / background.count)
      : Math.floor(plan.background / BLOCKS);
  const pieces = shape.members.flatMap((each, member) => {
    const length = each.hasTreeShap ? each.fits : BLOCKS;
    return hasSay(each) ? Array.from({ length }, (_, piece) => ({ member, piece })) : [];
  });
  const splits = await runEach(job, pieces, plan.work, ({ member, piece }, work) =>
    shape.members[member].hasTreeShap
      ? job.add({
          task: 'splitByTrees',
          input: { model, row, member, fit: piece },
          ...traits('Following the trees', work),
        })
      : job.add({
          task: 'splitBySampling',
          input: { model, row, member, background, first: piece * count, count, seed },
          ...traits('Sampling', work),
        }),
  );
  const parts = shape.members.map((_, member): Split[] =>
    splits.filter((__, at) => pieces[at].member === member),
  );
  const { code, contributions, ...ends } = await job.add({
    task: 'joinSplits',
    input: { model, row, parts, code: wanted },
    ...traits('Adding up'),
  });

  const isExact = active.some(({ hasTreeShap }) => hasTreeShap);
  return {
    row: order.row,
    target,
    class: run.classes?.[code] ?? null,
    actual: cellAt(row, inputs.length, 0, reader.typeOf(target)),
    method: isExact ? (isSampled ? 'mixed' : 'treeShap') : 'sampled',
    ...ends,
    contributions: inputs
      .map(({ name, type }, input) => ({
        column: name,
        value: cellAt(row, input, 0, type),
        contribution: contributions[input],
      }))
      .sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution)),
    notes: describeMethod(subject, active, {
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
  active: MemberShape[],
  { orders, rows }: { orders: number; rows: number },
): string[] {
  const isStack = summary.learner === 'stack';
  const trees = active.filter(({ hasTreeShap }) => hasTreeShap);
  const others = active.length - trees.length;
  const of = (count: number): string => (isStack ? ` for ${counted(count, 'member')}` : '');
  const outcome = run.classes ? 'probability' : 'prediction';
  const scale = run.classes ? 'log odds for boosting' : 'a logarithm or a root';
  const notes = [
    trees.length > 0 &&
      (trees.some(({ isCarried }) => isCarried)
        ? `TreeSHAP${of(trees.length)}: exact on the trees’ own scale (${scale}), then rescaled to add up to the ${outcome}.`
        : `TreeSHAP${of(trees.length)}: exact in the ${outcome}.`),
    others > 0 &&
      `Shapley values${of(others)}, sampled from ${formatCount(orders)} orders of the columns against ${counted(rows, 'training row')}.`,
    active.some(({ fits }) => fits > 1) && 'A bag’s values are the means of its fits’.',
    isStack &&
      (shape.combiner === null || (shape.combiner === 'linear' && !run.classes)
        ? 'The members’ values are added with the stack’s weights.'
        : 'The members’ values are rescaled by how far each moves the stack’s prediction.'),
  ];
  return notes.filter((note) => note !== false);
}
