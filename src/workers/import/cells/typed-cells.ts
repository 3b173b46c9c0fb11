import { READINGS_OF, type Sighting } from '../../../shared/cell-evidence.ts';
import { type ColumnType, columnTypes, toCell } from '../../../shared/table.ts';
import { CellsBuilder } from './cells-builder.ts';
import { type ColumnCells, exampleAt, type TypedCells } from './column-cells.ts';
import type { MissingMarks } from './missing-marks.ts';
import { Survey } from './survey.ts';
import type { Workspace } from './workspace.ts';

/**
 * A survey of cells of which some may be values already. Those keep their exact value in a column
 * of their own type, whatever its decimal mark. In any other they are first written out as text.
 */
export function surveyCells(
  cells: ColumnCells,
  reading: number,
  type: ColumnType | undefined,
  marks: MissingMarks,
  workspace: Workspace,
): Survey {
  const { typed } = cells;
  if (!typed) return new Survey(cells, reading, type, marks, workspace);

  const isConverted = type !== undefined || (reading & READINGS_OF.text) !== 0;
  const isWritten = (readings: number, row: number): boolean =>
    readings !== 0 &&
    ((isConverted && !(readings & reading)) ||
      (marks.hideAmongValues && marks.find(textOf(typed, row)) !== null));
  const left = typed.readings.some(isWritten) ? writeOut(cells, typed, isWritten) : cells;
  const survey = new Survey(left, reading, type, marks, workspace);
  if (left.typed) addTyped(survey, left, left.typed, reading);
  return survey;
}

function typeOf(readings: number): Exclude<ColumnType, 'text'> {
  return columnTypes.find((type) => READINGS_OF[type] === readings) as Exclude<ColumnType, 'text'>;
}

function textOf({ readings, values }: TypedCells, row: number): string {
  return String(toCell(typeOf(readings[row]), values[row]));
}

function writeOut(
  cells: ColumnCells,
  typed: TypedCells,
  isWritten: (readings: number, row: number) => boolean,
): ColumnCells {
  const { file, lines, unit, bytes, starts, ends } = cells;
  const builder = new CellsBuilder({ file, lines, unit });
  typed.readings.forEach((readings, row) => {
    if (readings === 0) builder.setText(row, bytes.toString('utf8', starts[row], ends[row]));
    else if (isWritten(readings, row)) builder.setText(row, textOf(typed, row));
    else builder.setValue(row, typeOf(readings), typed.values[row]);
  });
  return builder.finish();
}

function addTyped(survey: Survey, cells: ColumnCells, typed: TypedCells, reading: number): void {
  const { readings, values } = typed;
  const counts = new Int32Array(256);
  for (let row = 0; row < readings.length; row++) {
    counts[readings[row]]++;
    if (readings[row] & reading) survey.values[row] = values[row];
  }
  counts.forEach((count, mask) => {
    if (count === 0 || mask === 0) return;
    const row = readings.indexOf(mask);
    const sighting: Sighting = survey.evidence.values.get(mask) ?? {
      count: 0,
      examples: [{ ...exampleAt(cells, row), text: textOf(typed, row) }],
    };
    sighting.count += count;
    survey.evidence.values.set(mask, sighting);
  });
}
