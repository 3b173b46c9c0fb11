import type { ColumnDrift, Drift } from '../../shared/predict/results.ts';
import { toCell, type ColumnShape, type ColumnType } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import { predictorOf, type SharedModel } from '../export/predictions.ts';
import type { CategorySpread, NumberSpread } from '../model/spread.ts';
import type { BinCounts } from './bin-counts.ts';

/** In a large file any difference is certain. A smaller one than this is not worth a word. */
const LEAST_DISTANCE = 0.1;
/** At most this share of fresh samples of the training data get any column flagged. */
const FALSE_ALARMS = 0.01;

type Spread = NumberSpread | CategorySpread;
type Bin = ColumnDrift['bins'][number];

/** `columns` are those after the row steps. */
export function judgeDrift(order: {
  model: SharedModel;
  bins: BinCounts;
  columns: readonly ColumnShape[];
}): Drift {
  const { inputs } = predictorOf(order.model);
  const { rows, counts } = order.bins;
  const types = new Map(order.columns.map(({ name, type }) => [name, type]));
  const columns = inputs.flatMap(({ name, spread }, place) => {
    if (!spread) return [];
    const column = { name, type: types.get(name) ?? 'number' };
    return compareSpread(column, spread, { rows, counts: counts[place] }, inputs.length);
  });
  columns.sort((a, b) => Number(b.hasDrifted) - Number(a.hasDrifted) || b.distance - a.distance);
  return { rows, columns };
}

/**
 * The distance is the total variation between the two sets of shares. Between samples of one
 * source, its mean is at most half the sum of the shares' standard errors, and McDiarmid's
 * inequality bounds what it can be above that. This holds for any number of rows, even one.
 */
export function compareSpread(
  { name, type }: ColumnShape,
  spread: Spread,
  fresh: { rows: number; counts: number[] },
  compared: number,
): ColumnDrift {
  const trained = [...spread.counts, spread.missing];
  const trainedRows = Math.max(1, sum(trained));
  const counts = [...fresh.counts, fresh.rows - sum(fresh.counts)];
  const bins = [...labelsOf(spread, type), 'missing'].map((label, at) => ({
    label,
    training: trained[at] / trainedRows,
    now: counts[at] / fresh.rows,
  }));
  const distance = sum(bins.map(gapOf)) / 2;

  const scale = 1 / trainedRows + 1 / fresh.rows;
  const pooled = trained.map((count, at) => (count + counts[at]) / (trainedRows + fresh.rows));
  const usual = sum(pooled.map((share) => Math.sqrt(share * (1 - share) * scale))) / 2;
  const chance = usual + Math.sqrt((scale / 2) * Math.log(compared / FALSE_ALARMS));
  return {
    name,
    distance,
    hasDrifted: distance >= LEAST_DISTANCE && distance > chance,
    summary: summarise(spread, type, bins, distance),
    bins: bins.filter(({ training, now }) => training + now > 0),
  };
}

function labelsOf(spread: Spread, type: ColumnType): string[] {
  if ('labels' in spread) {
    const show = (label: string): string =>
      type === 'text' || type === 'number' ? label : showValue(type, Number(label));
    return [...spread.labels.map(show), spread.labels.length > 0 ? 'others' : 'any value'];
  }
  const cuts = spread.cuts.map((cut) => showValue(type, cut));
  if (cuts.length === 0) return ['any value'];
  if (type === 'boolean') return [...spread.cuts, 1].map((top) => String(top >= 1));
  if (isConstant(spread)) return [`< ${cuts[1]}`, cuts[1], `> ${cuts[1]}`];
  return [...cuts.map((cut) => `≤ ${cut}`), `> ${cuts.at(-1)}`];
}

function isConstant({ cuts, counts }: NumberSpread): boolean {
  return cuts.length === 2 && counts[0] === 0;
}

function showValue(type: ColumnType, value: number): string {
  if (type !== 'number') return String(toCell(type, value));
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** The last bin is of the missing values. */
function summarise(spread: Spread, type: ColumnType, bins: Bin[], distance: number): string {
  const against = ({ training, now }: Omit<Bin, 'label'>): string =>
    `${percent(now)} of the new rows, against ${percent(training)} in training.`;
  const missing = bins.at(-1)!;
  if (distance === 0) return 'The same as in training.';
  if (gapOf(missing) >= distance / 2) return `Missing in ${against(missing)}`;

  const present = bins.slice(0, -1);
  const widest = largestGap(present);
  const place = present.indexOf(widest);
  if ('labels' in spread) {
    const isOther = place === spread.labels.length;
    return `${isOther ? 'A rare or unseen category' : quoted(widest.label)} in ${against(widest)}`;
  }
  if (spread.cuts.length === 0) return `Missing in ${against(missing)}`;
  if (type === 'boolean') {
    return `True in ${against(joined(present.filter(({ label }) => label === 'true')))}`;
  }
  if (isConstant(spread)) {
    return `Other than ${present[1].label} in ${against(joined([present[0], present[2]]))}`;
  }

  const cuts = spread.cuts.map((cut) => showValue(type, cut));
  const [higher, lower] = type === 'number' ? ['Higher', 'Lower'] : ['Later', 'Earlier'];
  const [above, upTo] = type === 'number' ? ['above', 'at most'] : ['after', 'no later than'];
  const tails = cuts.flatMap((cut, at) => [
    { label: `${higher}: ${above} ${cut}`, ...joined(present.slice(at + 1)) },
    { label: `${lower}: ${upTo} ${cut}`, ...joined(present.slice(0, at + 1)) },
  ]);
  const tail = largestGap(tails.filter(({ training, now }) => now >= training));
  // Where no one cut accounts for most of it, the values have spread out or drawn together.
  if (tail && gapOf(tail) >= 0.6 * distance) return `${tail.label} in ${against(tail)}`;
  const ends = [
    ...(place > 0 ? [`${above} ${cuts[place - 1]}`] : []),
    ...(place < cuts.length ? [`${upTo} ${cuts[place]}`] : []),
  ];
  return `Spread differently: ${ends.join(' and ')} in ${against(widest)}`;
}

function joined(bins: Bin[]): Omit<Bin, 'label'> {
  return { training: sum(bins.map((bin) => bin.training)), now: sum(bins.map((bin) => bin.now)) };
}

function largestGap(bins: Bin[]): Bin {
  return bins.toSorted((a, b) => gapOf(b) - gapOf(a))[0];
}

function gapOf({ training, now }: Bin): number {
  return Math.abs(now - training);
}

function percent(share: number): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
