import { mix } from '../../shared/random.ts';
import { rowRange } from '../frame/feature.ts';
import { sampleRows } from '../frame/random.ts';
import type { TaskContext } from '../pool/context.ts';
import { Tally, type Flattery } from './flattery.ts';
import { soundsLikeMoment, soundsLikeTime, soundsLikeYear } from './names.ts';
import { baselineOf, lessonOf, lossesOf, withQuickModel, type Lesson } from './quick-model.ts';
import { levelsOf, sampleColumn, type Levels, type Table, type TypedColumn } from './sample.ts';

const LEAST_ROWS = 100;
const MOST_ROWS = 3000;
/** Fewer are rather editions or categories than a time line. */
const LEAST_TIMES = 20;
const MOST_CANDIDATES = 2;
/** The latest rows that are held out. */
const HELD_SHARE = 0.3;
const PARTS = 3;

/** A date or a year, a number called a date, or a number called a time by which the table is sorted. */
export function tellsTime(column: TypedColumn): boolean {
  const { name, type, values, categories } = column;
  if (type === 'date') return true;
  if (type !== 'number' || categories || !soundsLikeTime(name)) return false;
  if (soundsLikeMoment(name)) return true;
  const rows = Math.min(values.length, 20_000);
  const isYear = (value: number): boolean => !(value < 1000 || value > 2200);
  if (soundsLikeYear(name) && values.subarray(0, rows).every(isYear)) return true;
  // Several series may follow each other, but a month or an hour starts again and again.
  let [rises, falls] = [0, 0];
  for (let row = 1; row < rows; row++) {
    if (values[row] > values[row - 1]) rises++;
    if (values[row] < values[row - 1]) falls++;
  }
  return rises > 0 && falls <= rises / 40;
}

/** As the step that takes a date apart names them. The date itself tells the time better. */
export function isPartOfDate({ name, type }: TypedColumn, all: readonly TypedColumn[]): boolean {
  return (
    type === 'number' &&
    all.some((date) => date.type === 'date' && name.startsWith(`${date.name}_`))
  );
}

/** A time, if later rows are predicted worse from earlier ones than from rows all around them. */
export function findTimeOrder(
  table: Table,
  inputs: readonly TypedColumn[],
  times: readonly TypedColumn[],
  context: TaskContext,
): (Flattery & { column: TypedColumn }) | null {
  if (inputs.length === 0) return null;
  const drawn = sampleRows(table.training, MOST_ROWS, table.seed);
  const candidates = times
    .map((column) => {
      const rows = drawn.filter((row) => !Number.isNaN(column.values[row]));
      const { values } = sampleColumn(column, rows);
      return { column, rows, values, levels: levelsOf(values)! };
    })
    .filter(({ rows }) => rows.length >= Math.max(LEAST_ROWS, 0.9 * drawn.length))
    .filter(({ levels }) => levels.count >= LEAST_TIMES)
    .sort((a, b) => b.levels.count - a.levels.count);

  for (const { column, rows, values, levels } of candidates.slice(0, MOST_CANDIDATES)) {
    const flattery = tryBothWays(lessonOf(table, inputs, rows), values, levels, context);
    if (flattery) return { ...flattery, column };
  }
  return null;
}

/**
 * Scores the latest rows twice, by models that learn from equally many others: one from the earlier
 * rows, and one from any. As the scored rows are the same, it does not matter if they are harder.
 */
function tryBothWays(
  lesson: Lesson,
  times: Float64Array,
  { codes }: Levels,
  context: TaskContext,
): Flattery | null {
  const edge = times.toSorted()[Math.floor(times.length * (1 - HELD_SHARE))];
  const all = rowRange(0, times.length);
  const earlier = all.filter((row) => times[row] < edge);
  if (earlier.length < LEAST_ROWS / 2) return null;
  const tally = new Tally();
  withQuickModel(lesson, context, (tryOut) => {
    const honest = lossesOf(tryOut(earlier, all));
    for (let part = 0; part < PARTS; part++) {
      const isScored = (row: number): boolean => times[row] >= edge && mix(3, row) % PARTS === part;
      const scored = all.filter(isScored);
      if (scored.length === 0) continue;
      const others = all.filter((row) => !isScored(row));
      const random = lossesOf(tryOut(sampleRows(others, earlier.length, part), scored));
      for (const [i, row] of scored.entries()) tally.add(codes[row], honest[row], random[i]);
    }
  });
  return tally.judge(baselineOf(lesson), times.length);
}
