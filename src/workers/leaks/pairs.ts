import { quoted } from '../../shared/wording.ts';
import { mix } from '../../shared/random.ts';
import { rowRange } from '../frame/feature.ts';
import type { Giveaway } from './giveaway.ts';
import { levelsOf, presentPairs, type Levels, type Sampled } from './sample.ts';
import { correlation, information, missesByCuts, missesByLevel, orderOf } from './statistics.ts';

/** Nats. So many pairs are tried that luck must be ruled out by a wide margin. */
const LEAST_INFORMATION = 40;
/** Rows that each column of a pair must get wrong by itself. */
const LEAST_MENDED = 15;
const MOST_COLUMNS = 60;
const MOST_LEVELS = 30;
const MOST_CUT_CLASSES = 12;

const OPERATIONS: [sign: string, apply: (first: number, second: number) => number][] = [
  ['−', (first, second) => first - second],
  ['+', (first, second) => first + second],
  ['÷', (first, second) => first / second],
  ['÷²', (first, second) => first / second ** 2],
  ['×', (first, second) => first * second],
];

/** A table may be sorted, and a pair is ruled out sooner by rows from all over it. */
function shuffledRows(count: number): Uint32Array {
  return orderOf(Float64Array.from(rowRange(0, count), (row) => mix(1, row)));
}

function strongest(columns: Sampled[], target: Float64Array): Sampled[] {
  if (columns.length <= MOST_COLUMNS) return columns;
  return columns
    .map((column) => ({ column, strength: Math.abs(correlation(column.values, target)) }))
    .sort((a, b) => b.strength - a.strength)
    .slice(0, MOST_COLUMNS)
    .map(({ column }) => column);
}

/** Two numbers whose difference, sum, ratio or product decides the class in every row. */
export function findRule(columns: readonly Sampled[], target: Float64Array): Giveaway | null {
  const classes = levelsOf(target, MOST_CUT_CLASSES);
  if (!classes || information(classes) < LEAST_INFORMATION) return null;
  const numbers = strongest(
    columns.filter(({ isCategorical }) => !isCategorical),
    target,
  );
  const rows = shuffledRows(target.length);
  const ranges = new Float64Array(2 * classes.count);
  for (const [sign, apply] of OPERATIONS) {
    for (const [j, first] of numbers.entries()) {
      for (const [k, second] of numbers.entries()) {
        if (j === k || (k < j && sign !== '÷²')) continue;
        if (overlaps(first.values, second.values, apply, classes, rows, ranges)) continue;
        const joined = first.values.map((value, row) => apply(value, second.values[row]));
        const [values, actual] = presentPairs(joined, target);
        const own = levelsOf(actual)!;
        if (values.length < target.length / 2 || information(own) < LEAST_INFORMATION) continue;
        if (missesByCuts(values, own) > 0 || !isSharp(values, own)) continue;
        if ([first, second].some(({ values: alone }) => nearlySeparates(alone, target))) continue;
        const formula = `${quoted(first.name)} ${sign[0]} ${quoted(second.name)}${sign.slice(1)}`;
        return {
          columns: [first.name, second.name],
          how: `The size of ${formula} tells the class in every row.`,
          evidence: { rows: values.length, agreement: 1 },
        };
      }
    }
  }
  return null;
}

/** Whether two classes' ranges meet. For most pairs that is known after a few rows. */
function overlaps(
  first: Float64Array,
  second: Float64Array,
  apply: (first: number, second: number) => number,
  { codes, count }: Levels,
  rows: Uint32Array,
  ranges: Float64Array,
): boolean {
  ranges.fill(Infinity, 0, count).fill(-Infinity, count);
  for (let i = 0; i < rows.length; i++) {
    const code = codes[rows[i]];
    const value = apply(first[rows[i]], second[rows[i]]);
    if (value < ranges[code]) ranges[code] = value;
    if (value > ranges[count + code]) ranges[count + code] = value;
    for (let other = 0; other < count; other++) {
      const meets = ranges[other] <= ranges[count + code] && ranges[code] <= ranges[count + other];
      if (other !== code && meets) return true;
    }
  }
  return false;
}

/** Among very many partners, such a column is sure to find one that mends its few misses. */
function nearlySeparates(column: Float64Array, target: Float64Array): boolean {
  const [values, actual] = presentPairs(column, target);
  const classes = levelsOf(actual)!;
  return missesByCuts(values, classes) < LEAST_MENDED;
}

/** A rule cuts through the thick of the rows, while kinds of things have a thin stretch between. */
function isSharp(values: Float64Array, { codes }: Levels): boolean {
  const order = orderOf(values);
  const at = (place: number): number =>
    values[order[Math.max(0, Math.min(order.length - 1, place))]];
  const reach = Math.ceil(order.length / 10);
  return order.every((row, place) => {
    if (place === 0 || codes[row] === codes[order[place - 1]]) return true;
    const isStep = Number.isInteger(at(place)) && at(place) - at(place - 1) === 1;
    return isStep || at(place + 1) - at(place - 2) <= (at(place + reach) - at(place - reach)) / 4;
  });
}

/** Two columns of few values, each combination of which has one value of the target. */
export function findLookup(columns: readonly Sampled[], target: Float64Array): Giveaway | null {
  const outcomes = levelsOf(target, MOST_LEVELS ** 2);
  if (!outcomes) return null;
  const labels = strongest([...columns], target).flatMap(({ name, values }) => {
    const levels = levelsOf(values, MOST_LEVELS);
    return levels && levels.count > 1 ? { name, ...levels } : [];
  });
  const rows = shuffledRows(target.length);
  const seen = new Int32Array(MOST_LEVELS ** 2);
  for (const [j, first] of labels.entries()) {
    for (const second of labels.slice(j + 1)) {
      const cellOf = (row: number): number => first.codes[row] * second.count + second.codes[row];
      seen.fill(-1, 0, first.count * second.count);
      const isConsistent = rows.every((row) => {
        if (seen[cellOf(row)] < 0) seen[cellOf(row)] = outcomes.codes[row];
        return seen[cellOf(row)] === outcomes.codes[row];
      });
      if (!isConsistent) continue;
      // One that does it alone names groups of rows, and needs no partner.
      if ([first, second].some((one) => missesByLevel(one, outcomes).misses === 0)) continue;
      const cells = levelsOf(rowRange(0, target.length).map(cellOf))!;
      const learned = information(outcomes) * (1 - cells.count / target.length);
      if (cells.count > target.length / 10 || learned < LEAST_INFORMATION) continue;
      return {
        columns: [first.name, second.name],
        how: 'Each combination of their values goes with one value of the target.',
        evidence: { rows: target.length, agreement: 1 },
      };
    }
  }
  return null;
}
