import type { Chunk } from '../../shared/chunks.ts';
import { type ColumnProfile, QUANTILE_LEVELS } from '../../shared/profile.ts';
import { decodeColumn } from './codec.ts';
import {
  countValues,
  estimateDistinct,
  exactCounts,
  keyOfText,
  newValueCounts,
  scramble,
  sharedDoubles,
  type ValueCounts,
} from './value-counts.ts';

const MOST_SAMPLED = 2 ** 21;
const COMMONEST = 10;
/** A value seen less often in a sample may lead by chance, and its count would be far too high. */
const LEAST_SAMPLED_COUNT = 100;

/** What has been seen of a column, in at most 18 MB that its tasks share, one after another. */
export interface ProfileTally {
  counts: ValueCounts;
  /** One row from each `stride` rows, at a scrambled place so that a cycle cannot bias it. */
  sample: Float64Array;
  stride: number;
  /** Values are multiplied by this power of two before they are squared, so none overflows. */
  scale: number;
  /** The counts of finite and infinite values, then the scaled mean and squared deviations. */
  moments: Float64Array;
}

/** The values of a text column are its `keyOfText`s. */
export interface KeyedProfile extends Omit<ColumnProfile, 'commonest'> {
  commonest: { key: number; count: number }[];
}

type Visitor = (value: number, count: number) => void;

export function startProfile(input: { rows: number; largest: number }): ProfileTally {
  const stride = Math.max(1, Math.ceil(input.rows / MOST_SAMPLED));
  const exponent = Math.max(-1000, Math.min(1000, Math.ceil(Math.log2(input.largest))));
  return {
    counts: newValueCounts(),
    sample: sharedDoubles(Math.ceil(input.rows / stride)).fill(NaN),
    stride,
    scale: 2 ** -exponent,
    moments: sharedDoubles(4),
  };
}

/** The chunk has only the one column. */
export function tallyChunk(input: { tally: ProfileTally; chunk: Chunk; firstRow: number }): void {
  const { tally, chunk, firstRow } = input;
  const column = decodeColumn(chunk.columns[0], chunk.rows);
  let values: Float64Array;
  if (column.kind === 'numbers') {
    values = column.values;
    addMoments(tally, values);
  } else {
    const keys = Float64Array.from(column.dictionary, keyOfText);
    values = new Float64Array(chunk.rows);
    for (let row = 0; row < chunk.rows; row++) {
      values[row] = column.codes[row] < 0 ? NaN : keys[column.codes[row]];
    }
  }
  countValues(tally.counts, values);

  const { sample, stride } = tally;
  for (let at = Math.floor(firstRow / stride); at * stride < firstRow + chunk.rows; at++) {
    const row = at * stride + (scramble(at) % stride) - firstRow;
    if (row >= 0 && row < chunk.rows) sample[at] = values[row] + 0;
  }
}

/** Welford's update. */
function addMoments({ moments, scale }: ProfileTally, values: Float64Array): void {
  let [finite, infinite, mean, squares] = moments;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] * scale;
    if (value - value === 0) {
      const step = value - mean;
      mean += step / ++finite;
      squares += step * (value - mean);
    } else if (value === value) {
      infinite++;
    }
  }
  moments.set([finite, infinite, mean, squares]);
}

export function finishProfile(input: { tally: ProfileTally; present: number }): KeyedProfile {
  const { counts, sample, stride, scale, moments } = input.tally;
  const [finite, infinite, , squares] = moments;
  const pairs = exactCounts(counts);
  if (!pairs) sample.sort();
  const visitAll = (visit: Visitor): void =>
    pairs ? pairs.forEach(([value, count]) => visit(value, count)) : visitRuns(sample, visit);

  let distinct = 0;
  const leaders: KeyedProfile['commonest'] = [];
  visitAll((key, count) => {
    distinct++;
    if (leaders.length === COMMONEST && count <= leaders[COMMONEST - 1].count) return;
    leaders.splice(leaders.findLastIndex((leader) => leader.count >= count) + 1, 0, { key, count });
    leaders.length = Math.min(leaders.length, COMMONEST);
  });

  const isSampled = !pairs && stride > 1;
  const leastRepeats = distinct <= COMMONEST ? 1 : 2;
  const least = isSampled ? LEAST_SAMPLED_COUNT : leastRepeats;
  return {
    distinct: isSampled ? Math.min(input.present, estimateDistinct(counts)) : distinct,
    commonest: leaders
      .filter(({ count }) => count >= least)
      .map(({ key, count }) => ({ key, count: isSampled ? count * stride : count })),
    quantiles: finite > 0 ? quantilesOf(visitAll) : [],
    deviation: finite > 1 ? Math.sqrt(squares / (finite - 1)) / scale : null,
    infinite,
    sampledRows: isSampled ? sample.length : null,
  };
}

/** Sorting has put the missing values last. */
function visitRuns(sorted: Float64Array, visit: Visitor): void {
  for (let start = 0, end = 0; end < sorted.length && !Number.isNaN(sorted[end]); start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    visit(sorted[start], end - start);
  }
}

function quantilesOf(visitAll: (visit: Visitor) => void): number[] {
  let total = 0;
  visitAll((value, count) => (total += Number.isFinite(value) ? count : 0));
  if (total === 0) return [];

  const places = QUANTILE_LEVELS.map((level) => level * (total - 1));
  const ranks = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]);
  const waiting = ranks.toSorted((a, b) => b - a);
  const found = new Map<number, number>();
  let passed = 0;
  visitAll((value, count) => {
    if (!Number.isFinite(value)) return;
    passed += count;
    while (waiting.length > 0 && waiting[waiting.length - 1] < passed) {
      found.set(waiting.pop() ?? 0, value);
    }
  });
  return places.map((place) => {
    const [below, above] = [Math.floor(place), Math.ceil(place)].map((at) => found.get(at) ?? NaN);
    return below === above ? below : below * (1 - (place % 1)) + above * (place % 1);
  });
}

/** The texts in a chunk's one column that have these keys. */
export function findTexts({ chunk, keys }: { chunk: Chunk; keys: number[] }): [number, string][] {
  const column = decodeColumn(chunk.columns[0], chunk.rows);
  if (column.kind !== 'text') return [];
  const found: [number, string][] = [];
  for (const text of column.dictionary) {
    const key = keyOfText(text);
    if (keys.includes(key)) found.push([key, text]);
  }
  return found;
}
