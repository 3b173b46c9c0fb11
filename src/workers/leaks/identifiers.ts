import type { Finding } from '../../shared/leaks/finding.ts';
import { nameColumns, toFinding } from '../../shared/leaks/wording.ts';
import { sampleRows } from '../frame/random.ts';
import { soundsLikeId, soundsLikeTime } from './names.ts';
import { sampleColumn, type Table, type TypedColumn } from './sample.ts';

const LEAST_ROWS = 30;
const LEAST_DISTINCT = 0.95;
const GLANCE_ROWS = 200;
const SAMPLE_ROWS = 30_000;

/** The inputs that name a row rather than describe it. */
export function findIdentifiers({ inputs, training, seed }: Table): string[] {
  const [glance, sample] = [GLANCE_ROWS, SAMPLE_ROWS].map((most) =>
    sampleRows(training, most, seed),
  );
  return inputs
    .filter(({ type }) => type === 'text' || type === 'number')
    .filter((column) => isUnique(column, glance) && isUnique(column, sample))
    .filter((column) => (column.categories ? hasOwnLabels(column) : isSerial(column, sample)))
    .map(({ name }) => name);
}

function isUnique(column: TypedColumn, rows: Uint32Array): boolean {
  const { values } = sampleColumn(column, rows);
  const present = values.filter((value) => !Number.isNaN(value));
  if (present.length < Math.max(LEAST_ROWS, rows.length / 2)) return false;
  if (!present.every(Number.isInteger)) return false;
  const distinct = present.sort().filter((value, i) => value !== present[i - 1]).length;
  return distinct >= LEAST_DISTINCT * present.length;
}

function extentOf({ values }: TypedColumn): { span: number; present: number } {
  let [least, most, present] = [Infinity, -Infinity, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > most) most = value;
    if (!Number.isNaN(value)) present++;
  }
  return { span: most - least + 1, present };
}

/** A sample seldom shows a label twice, but codes count up from 0, so their span is their number. */
function hasOwnLabels(column: TypedColumn): boolean {
  const { span, present } = extentOf(column);
  return span >= LEAST_DISTINCT * present;
}

/** Whole numbers drawn from a range would repeat if they filled half of it. A counter does not. */
function isSerial(column: TypedColumn, rows: Uint32Array): boolean {
  if (soundsLikeTime(column.name)) return false;
  const { span, present } = extentOf(column);
  if (span < LEAST_DISTINCT * present) return false;
  if (span <= 2 * present) return true;
  // A price index or a count may be named so too, but would repeat now and then.
  const values = sampleColumn(column, rows).values.sort();
  return soundsLikeId(column.name) && values.every((value, i) => value !== values[i - 1]);
}

export function describeIdentifiers(columns: string[], isAlone: boolean): Finding {
  const isOne = columns.length === 1;
  const [subject, object] = isOne ? ['It has', 'it'] : ['They have', 'them'];
  return toFinding({
    kind: 'identifier',
    columns,
    title: `${nameColumns(columns)} ${isOne ? 'looks like an identifier' : 'look like identifiers'}.`,
    detail:
      `${subject} a different value in nearly every row, so a model can learn from ${object} only ` +
      'which row is which, or how the table was put together. ' +
      (isAlone ? 'There is no other input to learn from.' : `Leave ${object} out.`),
    evidence: {},
    remedy: isAlone ? null : { action: 'ignore', columns },
  });
}
