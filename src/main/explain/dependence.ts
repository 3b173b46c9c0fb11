import { InputError } from '../../shared/errors.ts';
import type { Dependence } from '../../shared/explain/answers.ts';
import { counted, listed, quoted, suggest } from '../../shared/wording.ts';
import type { Job } from '../scheduler/job.ts';
import { costOf, cutBlocks, runEach, within } from './blocks.ts';
import { Reader, traits } from './reader.ts';
import type { Subject } from './subject.ts';

/** Nanoseconds of one thread. */
const BUDGET = 2e9;
const BLOCK_WORK = 5e8;
const ROWS = { least: 50, most: 1000 };
const USUAL_POINTS = 24;

function affordRows({ shape }: Subject, points: number): { rows: number; work: number } {
  const cost = points * costOf(shape, 'predicting');
  const rows = within(ROWS.least, BUDGET / cost, ROWS.most);
  return { rows, work: rows * cost };
}

export function workOfDependence(subject: Subject): number {
  return affordRows(subject, USUAL_POINTS).work;
}

export async function measureDependence(
  job: Job,
  subject: Subject,
  column: string,
): Promise<Dependence> {
  const { model, run, inputs } = subject;
  const input = findInput(subject, column);
  const { type, sources } = inputs[input];
  const sample = await Reader.trainingSample(job, subject);
  const grid = await job.add({
    task: 'chooseGrid',
    input: { model, sample, input, type },
    ...traits('Choosing values'),
  });
  const donors = grid.points.map(({ donor }) => donor);
  const { rows: affordable, work } = affordRows(subject, donors.length);
  const rows = Math.min(affordable, sample.count);
  const blocks = cutBlocks(rows, Math.ceil(work / BLOCK_WORK));
  const sums = await runEach(job, blocks, work, (block, share) =>
    job.add({
      task: 'sumDependence',
      input: { model, sample, input, donors, seed: run.experiment.seed, ...block },
      ...traits('Predicting', share),
    }),
  );

  const { width } = subject.shape;
  const meanAt = (at: number): number => sums.reduce((sum, block) => sum + block[at], 0) / rows;
  const kin = inputs
    .filter((other) => other.name !== column && other.sources.some((one) => sources.includes(one)))
    .map(({ name }) => name);
  const notes = [
    `Each point is the mean prediction of ${counted(rows, 'training row')}, all given that value.`,
    grid.leftOut > 0 && `Left out: ${counted(grid.leftOut, 'rarer category', 'rarer categories')}.`,
    kin.length > 0 && `These stay as they are, although they share its source: ${listed(kin, 6)}.`,
  ];
  return {
    column,
    type,
    isCategorical: grid.isCategorical,
    target: run.experiment.target,
    classes: run.classes && run.classes.slice(-width),
    rows,
    points: grid.points.map(({ value, position, share }, point) => ({
      value,
      position,
      share,
      means: Array.from({ length: width }, (_, output) => meanAt(point * width + output)),
    })),
    histogram: grid.histogram,
    notes: notes.filter((note) => note !== false),
  };
}

function findInput({ inputs, summary }: Subject, column: string): number {
  const names = inputs.map(({ name }) => name);
  if (names.includes(column)) return names.indexOf(column);
  const made = inputs.filter(({ sources }) => sources.includes(column));
  const advice =
    made.length > 0
      ? `The recipe makes it into ${listed(made.map(({ name }) => quoted(name)))}.`
      : suggest(column, names);
  throw new InputError(`${quoted(summary.name)} has no input ${quoted(column)}. ${advice}`);
}
