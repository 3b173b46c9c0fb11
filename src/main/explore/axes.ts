import { InputError } from '../../shared/errors.ts';
import type { Axis } from '../../shared/explore.ts';
import { isTemporal } from '../../shared/explore-columns.ts';
import { describeBin, edgeOf, roundBins } from '../../shared/explore-groups.ts';
import type { Grouping, Period } from '../../shared/explore-groups.ts';
import { toCell } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { Range, Survey } from '../../workers/explore/order-statistics.ts';
import type { RowSample } from '../../workers/explore/sample.ts';
import { sampledRowsOf, type Column, type Scanner } from './scanner.ts';

export const UNLIMITED: Range = [-Infinity, Infinity];
export const DAY = 86_400_000;

const MOST_YEARS = 60;
const TIME_UNITS = [DAY, 3_600_000, 60_000, 1000];
const CYCLES = {
  month: 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' '),
  weekday: 'Mon Tue Wed Thu Fri Sat Sun'.split(' '),
  hour: Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, '0')}:00`),
};

/** Looks at the rows that have a value in all these columns, within their limits. */
export async function surveyColumns(
  scanner: Scanner,
  columns: Column[],
  limits = columns.map(() => UNLIMITED),
  lacking = `a value in ${columns.map(({ name }) => quoted(name)).join(' and ')}`,
): Promise<{ sample: RowSample; surveys: Survey[] }> {
  const sample = await scanner.sample(columns);
  const found = await scanner.run('surveySample', sample.values.length, () => ({ sample, limits }));
  const isSampled = sampledRowsOf(sample) !== null;
  if (!found && !isSampled) throw new InputError(`No row has ${lacking}. Choose other columns.`);

  const surveys = columns.map(({ min = 0, max = 0 }, index): Survey => {
    const [least, most] = limits[index];
    const range: Range = [Math.max(min, least), Math.min(max, most)];
    const survey = found?.[index];
    if (!survey)
      return { range, trimmed: range, isWhole: false, distinct: Infinity, commonest: [] };
    // A sample misses the extremes, which the summary has.
    return isSampled && min >= least && max <= most ? { ...survey, range } : survey;
  });
  return { sample, surveys };
}

export function byBins(column: Column, survey: Survey, most: number, trim: boolean): Grouping {
  const [min, max] = trim ? survey.trimmed : survey.range;
  let unit = survey.isWhole ? 1 : 0;
  if (isTemporal(column)) {
    const isRound = (size: number): boolean => survey.commonest.every((at) => at % size === 0);
    unit = TIME_UNITS.find((size) => max - min >= (size * most) / 4 || isRound(size)) ?? 1;
  }
  return { bins: roundBins(min, max, most, unit), period: null };
}

/** A group for each of the commonest values. */
export function byValue({ commonest }: Survey, most: number): Grouping {
  return { keys: commonest.slice(0, most).sort((a, b) => a - b) };
}

export function byPeriod({ range }: Survey, period: Period): Grouping {
  if (period !== 'year') {
    return { bins: { start: 0, width: 1, count: CYCLES[period].length, isWhole: true }, period };
  }
  const [first, last] = range.map((time) => new Date(time).getUTCFullYear());
  return { bins: roundBins(first, last, MOST_YEARS, 1), period };
}

/** `texts` gives the keys of a text column their text. */
export function axisOf(
  { name, type }: Column,
  grouping: Grouping,
  texts: Map<number, string>,
): Axis {
  if ('keys' in grouping) {
    const labels = grouping.keys.map((key) => texts.get(key) ?? String(toCell(type, key)));
    return { name, type, labels: [...labels, '(all others)'], bins: null, period: null };
  }
  const { bins, period } = grouping;
  const labelOf = (bin: number): string => {
    if (period && period !== 'year') return CYCLES[period][bin];
    if (period || type === 'number') return describeBin(bins, bin);
    return String(toCell(type, edgeOf(bins, bin)));
  };
  const labels = Array.from({ length: bins.count }, (_, bin) => labelOf(bin));
  return { name, type, labels, bins, period };
}
