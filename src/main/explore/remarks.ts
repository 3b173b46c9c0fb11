import { InputError } from '../../shared/errors.ts';
import { describeCoding, twoClassesOf } from '../../shared/explore-classes.ts';
import { isMeasure } from '../../shared/explore-columns.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import type { Column, Scanner } from './scanner.ts';

/** A column that holds some numbers, or an error that says what it was wanted as. */
export function requireMeasure(scanner: Scanner, name: string, role: string): Column {
  const column = scanner.column(name);
  const subject = `The ${role} ${quoted(name)}`;
  if (column.missing < scanner.rows && !isMeasure(column)) {
    throw new InputError(`${subject} is a ${column.type} column. Choose a column of numbers.`);
  }
  if (column.min === undefined) {
    throw new InputError(`${subject} has no values. Choose another column.`);
  }
  return column;
}

/** A target that has a mean: one of numbers, or text of two classes, whose coding a note gives. */
export function requireTarget(scanner: Scanner, name: string): { column: Column; notes: string[] } {
  const column = scanner.column(name);
  const classes = column.type === 'text' ? twoClassesOf(column) : null;
  if (!classes) return { column: requireMeasure(scanner, name, 'target'), notes: [] };
  return {
    column: { ...column, min: 0, max: 1, positive: classes[1] },
    notes: [describeCoding(classes)],
  };
}

export function rowsLeftOut(rows: number, reason: string): string[] {
  return rows > 0 ? [`Left out: ${counted(rows, 'row')} ${reason}.`] : [];
}

export function columnsLeftOut(columns: readonly Column[], reason: string): string[] {
  const names = columns.map(({ name }) => quoted(name));
  return names.length > 0 ? [`Left out as ${reason}: ${listed(names, 5)}.`] : [];
}

export function estimated(what: string, sampledRows: number | null, rows: number): string[] {
  if (sampledRows === null) return [];
  const share = `${formatCount(sampledRows)} of the ${formatCount(rows)} rows`;
  return [`${what} estimated from a sample of ${share}. The other figures are exact.`];
}

export const INCOMPLETE = 'with a missing or infinite value';
