import { uniform } from '../../shared/random.ts';
import type { Values } from '../frame/feature.ts';
import { sampleRows } from '../frame/random.ts';
import { RowHashes } from './row-hashes.ts';
import type { Table, TypedColumn } from './sample.ts';

const LEAST_SHARE = 0.02;
const LEAST_TWINS = 3;
/** Equal pairs must be so many times more than chance would make. */
const BEYOND_CHANCE = 5;
const HASHED = { mostRows: 100_000, cells: 6_000_000 };
const KEY_COLUMNS = 3;
const PROBED_COLUMNS = 10;

/** Rows that are scored, and those that their model learned from. */
export interface Sides {
  /** Both kinds, ascending. */
  rows: Uint32Array;
  isScored: (row: number) => boolean;
}

export interface Duplicates {
  /** Of the scored rows, those with a twin on the other side. */
  share: number;
  /** How many scored rows were looked at. */
  rows: number;
}

interface Varied {
  values: Values;
  /** The chance that two rows agree in it. */
  collision: number;
}

/** Scored rows that repeat a learned one in all these columns, if chance does not explain them. */
export function findDuplicates(
  table: Table,
  inputs: readonly TypedColumn[],
  { rows: all, isScored }: Sides,
): Duplicates | null {
  const glance = sampleRows(all, inputs.length > 100 ? 200 : 1000, table.seed);
  const columns = inputs
    .map(({ values }) => ({ values, collision: collisionOf(values, glance) }))
    .sort((a, b) => a.collision - b.collision);
  if (columns.length === 0) return null;
  const most = Math.min(HASHED.mostRows, Math.floor(HASHED.cells / columns.length));
  const rows = keepTwinsTogether(all, columns, most, table.seed);

  const firsts = hash(rows, columns).firsts();
  const isLearned = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) if (!isScored(rows[i])) isLearned[firsts[i]] = 1;
  let [scored, twins] = [0, 0];
  for (let i = 0; i < rows.length; i++) {
    if (!isScored(rows[i])) continue;
    scored++;
    twins += isLearned[firsts[i]];
  }
  if (twins < Math.max(LEAST_TWINS, LEAST_SHARE * scored)) return null;

  // One row from each stretch would never take two neighbours, which twins often are.
  const drawn = (from: Uint32Array): Uint32Array =>
    from.length <= most ? from : from.filter((row) => uniform(7, row) * from.length < most);
  if (
    isChance(drawn(all), withoutEchoes(columns, glance)) ||
    targetsDiffer(drawn(table.training), columns, table.target)
  ) {
    return null;
  }
  return { share: twins / scored, rows: scored };
}

function hash(rows: Uint32Array, columns: readonly Varied[]): RowHashes {
  return columns.reduce(
    (hashes, { values }, salt) => hashes.add(values, salt),
    new RowHashes(rows),
  );
}

function pairsAmong(rows: Uint32Array): number {
  return (rows.length * (rows.length - 1)) / 2;
}

function collisionOf(values: Values, rows: Uint32Array): number {
  return new RowHashes(rows).add(values, 0).pairs() / pairsAmong(rows);
}

/** A recoding of another column never differs alone, and would hide the rows that nearly meet. */
function withoutEchoes(sorted: readonly Varied[], rows: Uint32Array): Varied[] {
  return sorted.filter((column, at) => {
    const { collision } = column;
    if (collision === 0 || collision !== sorted[at - 1]?.collision) return true;
    return hash(rows, [column, sorted[at - 1]]).pairs() / pairsAmong(rows) < collision;
  });
}

/** A sample by the values of the most varied columns, which has a row's twins if it has the row. */
function keepTwinsTogether(
  rows: Uint32Array,
  columns: readonly Varied[],
  most: number,
  seed: number,
): Uint32Array {
  if (rows.length <= most) return rows;
  const keys = columns.slice(0, KEY_COLUMNS);
  const chanceOf = (some: Varied[]): number => some.reduce((all, one) => all * one.collision, 1);
  while (keys.length < Math.min(columns.length, 4 * KEY_COLUMNS) && chanceOf(keys) > 1e-3) {
    keys.push(columns[keys.length]);
  }
  const parts: Uint32Array[] = [];
  for (let first = 0; first < rows.length; first += HASHED.mostRows) {
    const some = rows.subarray(first, first + HASHED.mostRows);
    parts.push(hash(some, keys).within(most / rows.length));
  }
  const kept = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((offset, part) => (kept.set(part, offset), offset + part.length), 0);
  return sampleRows(kept, 2 * most, seed);
}

/**
 * Where rows meet by chance, many more nearly meet: they differ in one column only. From those, and
 * from how often that column's values agree, follows how many would have agreed in it too. Unlike
 * the product of the columns' chances, this holds when the columns depend on each other.
 */
function isChance(rows: Uint32Array, columns: readonly Varied[]): boolean {
  const hashes = hash(rows, columns);
  const equal = hashes.pairs();
  const independent = columns.reduce((pairs, { collision }) => pairs * collision, pairsAmong(rows));
  if (equal < BEYOND_CHANCE * independent) return true;
  return columns.slice(0, PROBED_COLUMNS).some(({ values, collision }, salt) => {
    const near = hashes.add(values, salt, -1).pairs() - equal;
    hashes.add(values, salt);
    return equal < BEYOND_CHANCE * byChance(near, collision);
  });
}

function byChance(near: number, collision: number): number {
  // In a column that hardly varies, a stray pair or two would stand for thousands.
  return near < 10 && collision > 0.6 ? 0 : (near * collision) / (1 - collision);
}

/** Copies have their original's target. Different things with the same inputs often do not. */
function targetsDiffer(rows: Uint32Array, columns: readonly Varied[], target: Values): boolean {
  const hashes = hash(rows, columns);
  const alike = hashes.pairs();
  const equal = hashes.add(target, columns.length).pairs();
  if (alike < 10) return false;
  const collision = collisionOf(target, sampleRows(rows, 5000, 0));
  return equal < alike / 2 || equal < BEYOND_CHANCE * byChance(alike - equal, collision);
}
