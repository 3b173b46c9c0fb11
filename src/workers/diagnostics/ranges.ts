import { toCell, type ColumnType } from '../../shared/table.ts';

/** A value belongs to the last range whose start it has reached. */
export type Ranges = { start: number; label: string }[];

const MOST_PERIODS = 25;
const MOST_RANGES = 10;
const LEAST_RANGE_ROWS = 50;
const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The values are ascending, and each has a range to itself. */
export function rangesOfValues(values: number[], type: ColumnType): Ranges {
  return values.map((start) => ({ start, label: String(toCell(type, start)) }));
}

/**
 * About equally full, with edges as round as the gaps between them allow. `sorted` is a sample of
 * `rows` values. A least value that many rows have, such as 0, is a range by itself.
 */
export function rangesOfNumbers(sorted: Float64Array, rows: number, isWhole: boolean): Ranges {
  const [least] = sorted;
  const rest = sorted.subarray(sorted.lastIndexOf(least) + 1);
  const share = rest.length / sorted.length;
  if (share === 0 || share > 1 - 1 / MOST_RANGES) {
    const edges = roundEdges(sorted, rows, isWhole);
    const label = edges.length > 0 ? `below ${edges[0]}` : 'any value';
    return [{ start: -Infinity, label }, ...rangesFrom(edges, isWhole)];
  }
  const edges = roundEdges(rest, rows * share, isWhole);
  const justAbove = least + (Math.abs(least) * Number.EPSILON || Number.MIN_VALUE);
  const label = `above ${least}${edges.length > 0 ? `, below ${edges[0]}` : ''}`;
  return [
    { start: -Infinity, label: String(least) },
    { start: justAbove, label },
    ...rangesFrom(edges, isWhole),
  ];
}

function roundEdges(sorted: Float64Array, rows: number, isWhole: boolean): number[] {
  const count = Math.max(2, Math.min(MOST_RANGES, Math.floor(rows / LEAST_RANGE_ROWS)));
  const places = Array.from(
    { length: count + 1 },
    (_, mark) => (mark / count) * (sorted.length - 1),
  );
  const marks = [...new Set(places.map((place) => sorted[Math.round(place)]))];
  const edges = marks.slice(1, marks.length > 2 ? -1 : undefined).map((mark, at) => {
    const gap = Math.min(mark - marks[at], (marks.at(at + 2) ?? Infinity) - mark);
    const step = Math.max(Number(isWhole), 10 ** Math.floor(Math.log10(gap / 2)));
    return Number((Math.round(mark / step) * step).toPrecision(15));
  });
  return [...new Set(edges)].filter(Number.isFinite).sort((a, b) => a - b);
}

function rangesFrom(edges: number[], isWhole: boolean): Ranges {
  return edges.map((start, at) => {
    if (at === edges.length - 1) return { start, label: `${start} and above` };
    const end = edges[at + 1] - Number(isWhole);
    return { start, label: end === start ? String(start) : `${start} to ${end}` };
  });
}

export function rangesOfTimes(): Ranges {
  return Array.from({ length: 24 }, (_, hour) => ({
    start: hour * HOUR,
    label: `${String(hour).padStart(2, '0')}:00`,
  }));
}

/** By the shortest of hours, days, months, quarters, years, decades… that gives few enough. */
export function rangesOfDates(first: number, last: number): Ranges {
  const periods = (from: number, to: number, size: number): number[] | null => {
    const [least, most] = [Math.floor(from / size), Math.floor(to / size)];
    if (most - least >= (size === DAY ? 31 : MOST_PERIODS)) return null;
    return Array.from({ length: most - least + 1 }, (_, at) => (least + at) * size);
  };
  const isInDays = first % DAY === 0 && last % DAY === 0;
  const starts = (isInDays ? null : periods(first, last, HOUR)) ?? periods(first, last, DAY);
  if (starts) return starts.map((start) => ({ start, label: labelMoment(start) }));

  const [from, to] = [first, last].map((time) => {
    const date = new Date(time);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  });
  for (const size of [1, 3, 12, 120, 1200, 12_000]) {
    const months = periods(from, to, size);
    if (months) return months.map((month) => rangeOfMonths(month, size));
  }
  return [{ start: -Infinity, label: 'any date' }];
}

function labelMoment(time: number): string {
  return String(toCell('date', time)).replace(/T(\d\d:\d\d).*/, ' $1');
}

function rangeOfMonths(months: number, size: number): Ranges[number] {
  const year = Math.floor(months / 12);
  const month = months - year * 12;
  const start = new Date(0).setUTCFullYear(year, month);
  if (size === 1) return { start, label: `${year}-${String(month + 1).padStart(2, '0')}` };
  if (size === 3) return { start, label: `${year} Q${month / 3 + 1}` };
  return { start, label: size === 12 ? String(year) : `${year} to ${year + size / 12 - 1}` };
}
