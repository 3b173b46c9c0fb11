import { mix } from '../../shared/random.ts';
import { rowRange } from '../frame/feature.ts';
import { sampleRows } from '../frame/random.ts';
import type { TaskContext } from '../pool/context.ts';
import { lessonOf, lossesOf, withQuickModel } from './quick-model.ts';
import type { Table } from './sample.ts';
import { meanOf } from './statistics.ts';

const LEARNED_ROWS = 3000;
const SCORED_ROWS = 400;
const MOST_COLUMNS = 5;
const ENOUGH = 0.9;

/** The few columns whose shuffling hurts a quick model most. None if it rests on many. */
export function findReliance(table: Table, context: TaskContext): string[] {
  const rows = sampleRows(table.training, LEARNED_ROWS, table.seed);
  const lesson = lessonOf(table, table.inputs, rows);
  const scored = sampleRows(rowRange(0, rows.length), Math.min(SCORED_ROWS, rows.length >> 2), 1);
  const isScored = new Set(scored);
  const learned = rowRange(0, rows.length).filter((row) => !isScored.has(row));

  // After the rows come copies of the scored ones: as they are, then with each column shuffled.
  const size = scored.length;
  const copies = size * (lesson.columns.length + 1);
  const extend = (values: Float64Array, shuffledIn: number): Float64Array =>
    Float64Array.from({ length: rows.length + copies }, (_, row) => {
      const place = row - rows.length;
      if (place < 0) return values[row];
      const isShuffled = Math.floor(place / size) === shuffledIn;
      return values[isShuffled ? mix(1, place) % rows.length : scored[place % size]];
    });
  const extended = {
    ...lesson,
    target: extend(lesson.target, -1),
    columns: lesson.columns.map((each, j) => ({ ...each, values: extend(each.values, j + 1) })),
  };
  const losses = withQuickModel(extended, context, (tryOut) =>
    lossesOf(tryOut(learned, rowRange(rows.length, copies))),
  );
  const lossOf = (copy: number): number => meanOf(losses.subarray(copy * size, (copy + 1) * size));
  const harms = lesson.columns
    .map(({ name }, j) => ({ name, harm: Math.max(0, lossOf(j + 1) - lossOf(0)) }))
    .sort((a, b) => b.harm - a.harm);

  const total = harms.reduce((sum, { harm }) => sum + harm, 0);
  let covered = 0;
  const count = harms.findIndex(({ harm }) => (covered += harm) >= ENOUGH * total) + 1;
  return total > 0 && count <= MOST_COLUMNS ? harms.slice(0, count).map(({ name }) => name) : [];
}
