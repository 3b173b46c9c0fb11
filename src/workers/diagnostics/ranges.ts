import { toCell, type ColumnType } from '../../shared/table.ts';

/** A value belongs to the last range whose start it has reached. */
export type Ranges = { start: number; label: string }[];

const MOST_PERIODS = 25;
const NUMBER_RANGES = 10;
const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The values are ascending, and each has a range to itself. */
export function rangesOfValues(values: number[], type: ColumnType): Ranges {
  return values.map((start) => ({ start, label: String(toCell(type, start)) }));
}

/** About equally full, with edges as round as the gaps between them allow. */
export function rangesOfNumbers(sorted: Float64Array, isWhole: boolean): Ranges {
  const marks = Array.from({ length: NUMBER_RANGES + 1 }, (_, mark) => {
    return sorted[Math.round((mark / NUMBER_RANGES) * (sorted.length - 1))];
  });
  const distinct = [...new Set(marks)];
  // Where most rows have the least value, such as 0, the others must still be told from them.
  const second = sorted.find((value) => value > sorted[0]);
  if (marks[1] === marks[0] && second !== undefined && second < distinct[1]) {
    distinct.splice(1, 0, second);
  }
  const inner = distinct.slice(1, distinct.length > 2 ? -1 : undefined).map((mark, at) => {
    const gap = Math.min(mark - distinct[at], (distinct.at(at + 2) ?? Infinity) - mark);
    const step = Math.max(Number(isWhole), 10 ** Math.floor(Math.log10(gap / 2)));
    return Number((Math.round(mark / step) * step).toPrecision(15));
  });
  const edges = [...new Set(inner)].filter(Number.isFinite).sort((a, b) => a - b);
  if (edges.length === 0) return [{ start: -Infinity, label: 'any value' }];
  return [
    { start: -Infinity, label: `below ${edges[0]}` },
    ...edges.map((start, at) => {
      if (at === edges.length - 1) return { start, label: `${start} and above` };
      const end = edges[at + 1] - Number(isWhole);
      return { start, label: end === start ? String(start) : `${start} to ${end}` };
    }),
  ];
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
