import { InputError } from '../../shared/errors.ts';
import type { ListedRow, RowList } from '../../shared/explain/answers.ts';
import type { Cell } from '../../shared/table.ts';
import { counted } from '../../shared/wording.ts';
import type { Checked } from '../api/handlers.ts';
import type { Job } from '../scheduler/job.ts';
import { cellAt, Reader, traits } from './reader.ts';
import type { Subject } from './subject.ts';

type Order = Checked<'explain.rows'>;

interface Page {
  total: number;
  rows: number[];
  predictions: Float64Array;
  notes: string[];
}

const MOST_COLUMNS = 30;

/** Columns that the model leaves out are shown too, since a name is what tells a row. */
export async function listRows(job: Job, subject: Subject, order: Order): Promise<RowList> {
  const { target } = subject.run.experiment;
  const reader = await Reader.open(job, subject);
  const find = order.order === 'worst' ? findWorst : findNext;
  const { total, rows, predictions, notes } = await find(job, subject, reader, order);

  const names = reader.tables.test
    ? subject.shape.inputs
    : reader.table.dataset.columns.map(({ name }) => name).filter((name) => name !== target);
  const columns = names.slice(0, MOST_COLUMNS);
  if (names.length > columns.length) notes.push(`The first ${MOST_COLUMNS} columns are shown.`);
  const read = [target, ...columns];
  const types = read.map((name) => reader.typeOf(name));
  const ascending = rows.toSorted((a, b) => a - b);
  const sample = await reader.read(ascending, read);

  const { width } = subject.shape;
  const listed = rows.map((row, place): ListedRow => {
    const [actual, ...cells] = types.map((type, column) =>
      cellAt(sample, column, ascending.indexOf(row), type),
    );
    const own = [...predictions.subarray(place * width, (place + 1) * width)];
    return { row: row + 1, actual, ...judge(subject, own, actual), cells };
  });
  return { total, columns, rows: listed, notes };
}

async function findWorst(job: Job, subject: Subject, reader: Reader, order: Order): Promise<Page> {
  const { skip, count } = order;
  const worst = await job.add({
    task: 'rankWorst',
    input: { ...reader.heldOut, skip, count },
    ...traits('Ranking the rows'),
  });
  if (!worst) {
    throw new InputError('The model has no held-out rows to rank. Choose a row by its number.');
  }
  const note = worst.isTest
    ? `Of ${counted(worst.total, 'test row')}, the worst predicted come first.`
    : `Of ${counted(worst.total, 'validated row')}, the worst predicted come first. These predictions are out of fold, so they differ from the final model’s, which has learned from the rows.`;
  return { ...worst, notes: [note] };
}

async function findNext(job: Job, subject: Subject, reader: Reader, order: Order): Promise<Page> {
  const total = reader.table.dataset.rows;
  const length = Math.max(0, Math.min(order.count, total - order.skip));
  const rows = Array.from({ length }, (_, place) => order.skip + place);
  if (length === 0) return { total, rows, predictions: new Float64Array(0), notes: [] };
  const predictions = await job.add({
    task: 'predictSample',
    input: { model: subject.model, sample: await reader.inputs(rows) },
    ...traits('Predicting'),
  });
  const notes = ['The table after its row steps, with the rows that the model has learned from.'];
  return { total, rows, predictions, notes };
}

function judge(
  { run: { classes }, summary }: Subject,
  outputs: number[],
  actual: Cell,
): Pick<ListedRow, 'predicted' | 'probability'> {
  const [first] = outputs;
  if (!classes) return { predicted: first, probability: null };
  const chances = classes.length === 2 ? [1 - first, first] : outputs;
  const code =
    classes.length === 2
      ? Number(first > (summary.threshold ?? 0.5))
      : chances.indexOf(Math.max(...chances));
  const truth = actual === null ? -1 : classes.indexOf(String(actual));
  return { predicted: classes[code] ?? null, probability: truth < 0 ? null : chances[truth] };
}
