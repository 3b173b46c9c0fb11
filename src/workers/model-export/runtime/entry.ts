// What an exported module runs. In its bundle, the twins take the places of their namesakes.
import { InputError } from '../../../shared/errors.ts';
import { HIGHEST_LEVEL, USUAL_LEVEL } from '../../../shared/predict/results.ts';
import type { ColumnShape } from '../../../shared/table.ts';
import { MissingMarks } from '../../import/cells/missing-marks.ts';
import { Notes } from '../../model/notes.ts';
import { Predictor } from '../../model/predictor.ts';
import type { TaskContext } from '../../pool/context.ts';
import { answerRows } from '../../predict/answers.ts';
import type { Column } from '../../table/column.ts';
import { fromBase64 } from './bytes.ts';
import { describeCell } from './cells.ts';
import type { Contents } from './contents.ts';
import { readRows } from './rows.ts';
import { checkedFormulas } from './twins/check.ts';
import { unpack } from './twins/packing.ts';

interface Options {
  interval?: unknown;
}

interface OpenedModel {
  model: Pick<Contents, 'name' | 'target' | 'threshold'> & {
    columns: ColumnShape[];
    classes: string[] | null;
  };
  predict(row: unknown, options?: Options): object;
  predictAll(rows: unknown, options?: Options): object[];
}

/** Enough to spread the cost of setting up the steps, and few enough to stay in the cache. */
const BATCH_ROWS = 1024;

/** It has no kernels, so a learner that needs one and has no twin fails at once. */
const context = {
  arena: { free() {} },
  report() {},
  stopIfCancelled() {},
} as unknown as TaskContext;

export function open(base64: string): OpenedModel {
  const contents = unpack(fromBase64(base64)) as Contents;
  const { name, target, threshold, sources, steps } = contents;
  for (const [key, tree] of contents.formulas) checkedFormulas.set(key, tree);
  const predictor = new Predictor(contents.blob, []);
  const marks = new MissingMarks(contents.missing);
  const { classes } = predictor.goal;

  const answer = (rows: unknown[], level: number, nameRow: (place: number) => string): object[] => {
    const given = readRows(rows, sources, marks, nameRow);
    const notes = new Notes();
    const question = { steps, excused: [], level, threshold };
    const { columns } = answerRows(
      predictor,
      question,
      { given, count: rows.length, notes },
      context,
    );
    return rows.map((_, row) => toResult(columns, row, classes, notes.of(row)));
  };

  return {
    model: {
      name,
      target,
      columns: sources.map(({ name, type }) => ({ name, type })),
      classes: classes && [...classes],
      threshold,
    },

    predict: (row, options) => answer([row], levelOf(options), () => 'The row')[0],

    predictAll(rows, options) {
      const level = levelOf(options);
      if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows)) {
        throw new InputError('predictAll takes a list of rows. Give one row to predict.');
      }
      const results: object[] = [];
      const batch: unknown[] = [];
      const nameRow = (place: number): string => `The row at index ${results.length + place}`;
      const flush = (): unknown => results.push(...answer(batch.splice(0), level, nameRow));
      for (const row of rows as Iterable<unknown>) if (batch.push(row) === BATCH_ROWS) flush();
      if (batch.length > 0) flush();
      return results;
    },
  };
}

/** `rows.map(predict)` passes an index for the options, which has no `interval` either. */
function levelOf(options: Options | undefined): number {
  const level = options?.interval ?? USUAL_LEVEL;
  if (typeof level === 'number' && level > 0 && level <= HIGHEST_LEVEL) return level;
  throw new InputError(
    `The interval must be above 0 and at most ${HIGHEST_LEVEL}, such as 0.9, not ${describeCell(level)}.`,
  );
}

function toResult(
  columns: Column[],
  row: number,
  classes: string[] | null,
  note: string | null,
): object {
  const [prediction, ...rest] = columns.map((column) => {
    if (column.kind === 'text') return column.dictionary[column.codes[row]] ?? null;
    return Number.isNaN(column.values[row]) ? null : column.values[row];
  });
  if (!classes) return { prediction, lower: rest[0], upper: rest[1], note };
  const chances = Object.fromEntries(classes.map((label, code) => [label, rest[code]]));
  return { prediction, probabilities: prediction === null ? null : chances, note };
}
