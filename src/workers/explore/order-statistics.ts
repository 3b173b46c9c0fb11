import type { Box } from '../../shared/explore.ts';
import { countGroups, type Grouping } from '../../shared/explore-groups.ts';
import { columnOf, type RowSample } from './sample.ts';
import { groupsOf } from './values.ts';

const COMMONEST_KEPT = 64;
const TRIMMED_TAIL = 0.005;
const WHISKER_REACH = 1.5;

export type Range = [min: number, max: number];

/** What is needed of a column in order to divide it into groups. */
export interface Survey {
  range: Range;
  /** Of the middle 99%. */
  trimmed: Range;
  isWhole: boolean;
  distinct: number;
  /** Commonest first. */
  commonest: number[];
}

/** Of the rows that have a value in every column, within its limits. Null if there are none. */
export function surveySample(input: { sample: RowSample; limits: Range[] }): Survey[] | null {
  const { sample, limits } = input;
  const columns = limits.map((_, column) => columnOf(sample, column));
  const isUsed = new Uint8Array(sample.rows).fill(1);
  columns.forEach((values, column) => {
    const [min, max] = limits[column];
    for (let row = 0; row < values.length; row++) {
      if (!(values[row] >= min && values[row] <= max)) isUsed[row] = 0;
    }
  });
  if (!isUsed.includes(1)) return null;
  return columns.map((values) => survey(values.filter((_, row) => isUsed[row] === 1).sort()));
}

function survey(sorted: Float64Array): Survey {
  const leaders: { value: number; count: number }[] = [];
  let distinct = 0;
  for (let start = 0, end = 0; end < sorted.length; start = end, distinct++) {
    while (sorted[end] === sorted[start]) end++;
    const count = end - start;
    if (count <= (leaders[COMMONEST_KEPT - 1]?.count ?? 0)) continue;
    const place = leaders.findLastIndex((leader) => leader.count >= count) + 1;
    leaders.splice(place, 0, { value: sorted[start], count });
    leaders.splice(COMMONEST_KEPT);
  }
  const last = sorted.length - 1;
  const tail = Math.floor(sorted.length * TRIMMED_TAIL);
  return {
    range: [sorted[0], sorted[last]],
    trimmed: [sorted[tail], sorted[last - tail]],
    isWhole: sorted.every(Number.isInteger),
    distinct,
    commonest: leaders.map(({ value }) => value),
  };
}

/** The box of the sample's second column in each group of its first. */
export function findBoxes(input: { sample: RowSample; grouping: Grouping }): (Box | null)[] {
  const { sample, grouping } = input;
  const groups = groupsOf(columnOf(sample, 0), grouping);
  const values = columnOf(sample, 1);
  const sizes = new Int32Array(countGroups(grouping));
  for (let row = 0; row < groups.length; row++) {
    if (Number.isNaN(values[row])) groups[row] = -1;
    if (groups[row] >= 0) sizes[groups[row]]++;
  }
  const members = Array.from(sizes, (size) => new Float64Array(size));
  for (let row = 0; row < groups.length; row++) {
    if (groups[row] >= 0) members[groups[row]][--sizes[groups[row]]] = values[row];
  }
  return members.map((own) => (own.length > 0 ? boxOf(own.sort()) : null));
}

/** Quartiles are interpolated as R and NumPy do by default. */
function boxOf(sorted: Float64Array): Box {
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((level) => {
    const place = level * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below === above ? below : below * (1 - (place % 1)) + above * (place % 1);
  });
  const reach = WHISKER_REACH * (q3 - q1);
  const low = Math.min(q1, sorted.find((value) => value >= q1 - reach) ?? q1);
  const high = Math.max(q3, sorted.findLast((value) => value <= q3 + reach) ?? q3);
  return { low, q1, median, q3, high };
}
