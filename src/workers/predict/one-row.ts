import { lowestBit, Reading, READINGS_OF } from '../../shared/cell-evidence.ts';
import type { Cell, ColumnShape } from '../../shared/table.ts';
import { predictorOf, type SharedModel } from '../export/predictions.ts';
import { MissingMarks } from '../import/cells/missing-marks.ts';
import { BLANK, spell, valueUnder } from '../import/cells/spelling.ts';
import { Notes } from '../model/notes.ts';
import type { TaskContext } from '../pool/context.ts';
import type { Column } from '../table/column.ts';
import { answerRows, type Question } from './answers.ts';
import { cellAt } from './chunk.ts';

export interface TypedCell extends ColumnShape {
  text: string;
  /** The reading that it takes where several fit. */
  habit: number | undefined;
}

/** `missing` is the training table's own list of marks, if it had one. */
export function predictRow(
  order: { model: SharedModel; question: Question; cells: TypedCell[]; missing?: string[] },
  context: TaskContext,
): { cells: Cell[]; notes: string[] } {
  const marks = new MissingMarks(order.missing);
  const notes = new Notes();
  const given = new Map(order.cells.map((cell) => [cell.name, readCell(cell, marks, notes)]));
  const rows = { given, count: 1, notes };
  const { columns } = answerRows(predictorOf(order.model), order.question, rows, context);
  return { cells: columns.map((column) => cellAt(column, 0)), notes: notes.listOf(0) };
}

function readCell(
  { name, type, text, habit }: TypedCell,
  marks: MissingMarks,
  notes: Notes,
): Column {
  const spelling = spell(text, marks, type);
  const { mask, mark } = spelling;
  if (type === 'text') {
    const isCode = mark?.mayBeCode && habit === Reading.codes;
    const isMissing = spelling === BLANK || (mark?.missingInText && !isCode);
    return { kind: 'text', codes: Int32Array.of(isMissing ? -1 : 0), dictionary: [text] };
  }
  const fitting = mask & READINGS_OF[type];
  if (fitting === 0 && spelling !== BLANK && !mark) {
    notes.add(0, 'Unreadable, so taken as missing', name);
  }
  // The form offers numbers with a decimal point, whatever the training file had.
  const reading = (type === 'date' && fitting & (habit ?? 0)) || lowestBit(fitting);
  return { kind: 'numbers', values: Float64Array.of(valueUnder(spelling, reading)) };
}
