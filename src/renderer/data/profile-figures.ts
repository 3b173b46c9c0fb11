import { QUANTILE_LEVELS, type ColumnProfile } from '../../shared/profile.ts';
import { toCell, type ColumnSummary, type ColumnType } from '../../shared/table.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatCell } from '../components/column-types.ts';
import { formatBrief, formatDuration, formatShare } from '../components/format.ts';

const DAY = 86_400_000;
const sevenDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 7 });

export type Figure = [label: string, value: string];

/** A held number as its column shows it, rounded to what is worth reading. */
export function formatHeld(type: ColumnType, value: number): string {
  if (type === 'date' || type === 'time') {
    return formatCell(type, toCell(type, Math.round(value / 1000) * 1000));
  }
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e15 || size < 1e-4)) return value.toExponential(4);
  if (size >= 1e7) return formatCount(Math.round(value));
  // Four digits go without a comma, as they may well be a year.
  return size < 10_000 ? sevenDigits.format(value).replace(',', '') : sevenDigits.format(value);
}

function formatDeviation(type: ColumnType, value: number): string {
  if (type === 'number') return formatHeld(type, value);
  return value >= DAY ? `${formatBrief(value / DAY)} days` : formatDuration(value / 1000);
}

export function approximately(profile: ColumnProfile, text: string): string {
  return profile.sampledRows === null ? text : `≈ ${text}`;
}

/** What the summary knows is there at once; the rest is an ellipsis until the profile comes. */
export function overviewOf(
  { type, missing, mean }: ColumnSummary,
  rows: number,
  profile: ColumnProfile | undefined,
): Figure[] {
  const share = missing > 0 ? ` (${formatShare(missing / rows)})` : '';
  const figures: Figure[] = [
    ['Values', formatCount(rows - missing)],
    ['Missing', formatCount(missing) + share],
    ['Distinct', profile ? approximately(profile, formatCount(profile.distinct)) : '…'],
  ];
  if (profile?.infinite) figures.push(['Infinite', formatCount(profile.infinite)]);
  if (mean === undefined || type === 'boolean') return figures;

  figures.push(['Mean', formatHeld(type, mean)]);
  if (profile?.deviation !== null) {
    figures.push(['Standard deviation', profile ? formatDeviation(type, profile.deviation) : '…']);
  }
  return figures;
}

export function quantilesOf(
  { type, min, max }: ColumnSummary,
  profile: ColumnProfile | undefined,
): Figure[] {
  if (min === undefined || max === undefined || type === 'boolean') return [];
  const between = QUANTILE_LEVELS.map((level, at): Figure => {
    const value = profile?.quantiles.at(at);
    const text = profile && value !== undefined && approximately(profile, formatHeld(type, value));
    return [level === 0.5 ? 'Median' : `${Math.round(level * 100)}%`, text || '…'];
  });
  return [['Least', formatHeld(type, min)], ...between, ['Greatest', formatHeld(type, max)]];
}
