import { uniform } from '../../shared/random.ts';
import { sampleRows } from '../frame/random.ts';
import type { TaskContext } from '../pool/context.ts';
import { isRecognisable, likenessOf, tryBothWays } from './fellows.ts';
import type { Flattery } from './flattery.ts';
import { soundsLikeEntity } from './names.ts';
import { baselineOf, lessonOf, outcomesOf, targetOf } from './quick-model.ts';
import {
  levelsOf,
  presentPairs,
  sampleColumn,
  type Levels,
  type Table,
  type TypedColumn,
} from './sample.ts';
import { diversity, orderOf } from './statistics.ts';

const LEAST_ROWS = 60;
const MOST_ROWS = 3000;
/** Fewer are rather categories, unless the column's name says otherwise. */
const LEAST_GROUPS = { named: 8, other: 20 };
const GLANCE_ROWS = 1000;
const SAMPLED_GROUPS = 200;
/** Of the target's variance, that a row's fellows must explain for a model to be tried. */
const LEAST_LIKENESS = 0.05;
const MOST_LOOKED_AT = 8;
const MOST_TRIED = 3;

interface Candidate {
  column: TypedColumn;
  isNamed: boolean;
  rows: Uint32Array;
  groups: Levels;
  likeness: number;
}

/** A column that names what the rows are about, if new ones are predicted worse than known ones. */
export function findGroups(
  table: Table,
  inputs: readonly TypedColumn[],
  { keys, times }: { keys: readonly TypedColumn[]; times: readonly TypedColumn[] },
  context: TaskContext,
): (Flattery & { column: TypedColumn }) | null {
  const glance = sampleRows(table.training, GLANCE_ROWS, table.seed);
  const [outcome] = outcomesOf(targetOf(table, glance));
  const candidates = keys
    .map((column) => ({ column, isNamed: soundsLikeEntity(column.name) }))
    .filter(({ column, isNamed }) => mayNameGroups(column, isNamed, glance, outcome))
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed))
    .slice(0, MOST_LOOKED_AT)
    .flatMap(({ column, isNamed }) => lookAt(table, column, isNamed, glance) ?? [])
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || b.likeness - a.likeness);

  for (const { column, isNamed, rows, groups, likeness } of candidates.slice(0, MOST_TRIED)) {
    const lesson = lessonOf(
      table,
      inputs.filter((input) => input !== column),
      rows,
    );
    // Any useful category is missed when it is new. What marks a thing is its name, that the target
    // hardly varies within it, that it is followed over time, or that other columns give it away.
    const isFollowed = (time: TypedColumn): boolean =>
      isPanel(groups, sampleColumn(time, rows).values);
    const isThing = isNamed || (!!column.categories && (likeness > 0.95 || times.some(isFollowed)));
    const isKnown = (isThing && inputs.includes(column)) || isRecognisable(groups, lesson.columns);
    const flattery = isKnown ? tryBothWays(lesson, groups, context) : null;
    if (flattery) return { ...flattery, column };
  }
  return null;
}

/** Each group has one row at each of the same few times. */
function isPanel(groups: Levels, times: Float64Array): boolean {
  const { codes, count } = levelsOf(times)!;
  const cells = new Set(groups.codes.map((group, i) => group * count + codes[i]));
  return cells.size === times.length && cells.size >= (groups.count * count) / 2;
}

/** Rows of one code are alike, and those of the next code are not. A quantity changes smoothly. */
function isCode(values: Float64Array, outcome: Float64Array): boolean {
  const order = orderOf(values);
  const [same, next] = [0, 1].map(() => ({ squares: 0, pairs: 0 }));
  for (let place = 1; place < order.length; place++) {
    const [row, before] = [order[place], order[place - 1]];
    const tally = values[row] === values[before] ? same : next;
    tally.squares += (outcome[row] - outcome[before]) ** 2;
    tally.pairs++;
  }
  const spread = 2 * baselineOf({ target: outcome, classes: 0 });
  const [within, between] = [same, next].map(({ squares, pairs }) => squares / pairs / spread);
  return between > 0.5 && within < 0.7 * between;
}

function mayNameGroups(
  column: TypedColumn,
  isNamed: boolean,
  glance: Uint32Array,
  outcome: Float64Array,
): boolean {
  if (!column.categories && column.type !== 'number') return false;
  const { values } = sampleColumn(column, glance);
  const [present, actual] = presentPairs(values, outcome);
  if (present.length < 0.9 * values.length || !present.every(Number.isInteger)) return false;
  if (levelsOf(present, (isNamed ? LEAST_GROUPS.named : LEAST_GROUPS.other) - 1)) return false;
  if (isNamed) return true;
  // A value in very many rows is a default, not a thing.
  return diversity(levelsOf(present)!) > 0.93 && (!!column.categories || isCode(present, actual));
}

/** Whole groups where they are small, since a sample of rows would seldom have two of one. */
function sampleGroups(table: Table, { values }: TypedColumn, seen: number): Uint32Array {
  const { training, seed } = table;
  // Groups that repeat within a glance are large, and each can spare most of its rows.
  const areLarge = seen < 0.9 * Math.min(GLANCE_ROWS, training.length);
  const share = Math.max(MOST_ROWS / training.length, areLarge ? SAMPLED_GROUPS / seen : 0);
  const pool = areLarge ? sampleRows(training, 50 * MOST_ROWS, seed) : training;
  const rows: number[] = [];
  for (let i = 0; i < pool.length; i++) {
    const key = values[pool[i]];
    if (!Number.isNaN(key) && uniform(seed, key % 2 ** 31) < share) rows.push(pool[i]);
  }
  return sampleRows(Uint32Array.from(rows), MOST_ROWS, seed);
}

function lookAt(
  table: Table,
  column: TypedColumn,
  isNamed: boolean,
  glance: Uint32Array,
): Candidate | null {
  const seen = levelsOf(sampleColumn(column, glance).values)!.count;
  const rows = sampleGroups(table, column, seen);
  const groups = levelsOf(sampleColumn(column, rows).values)!;
  if (rows.length < LEAST_ROWS || rows.length < 1.3 * groups.count) return null;
  const likeness = likenessOf(groups, outcomesOf(targetOf(table, rows)));
  return likeness >= LEAST_LIKENESS ? { column, isNamed, rows, groups, likeness } : null;
}
