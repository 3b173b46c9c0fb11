import type { MapAnswer, ViewOf } from '../../shared/explore.ts';
import { binOf, type Bins } from '../../shared/explore-groups.ts';
import { quoted } from '../../shared/wording.ts';
import type { Range } from '../../workers/explore/order-statistics.ts';
import { surveyColumns, UNLIMITED } from './axes.ts';
import { summariseCells } from './cells.ts';
import { requireMeasure, requireTarget } from './remarks.ts';
import type { Scanner } from './scanner.ts';

/** Longitudes run from −180 to 180 in most tables, and from 0 to 360 in some. */
const GLOBE: Range[] = [
  [-90, 90],
  [-180, 360],
];
/** In degrees: about a hundred metres. */
const LEAST_EXTENT = 0.001;
/** Near a pole, a degree of longitude shrinks to nothing. */
const LEAST_SHRINKAGE = 0.05;

/** The target's mean, or else the number of rows, in each cell of a grid on the ground. */
export async function viewMap(scanner: Scanner, view: ViewOf<'map'>): Promise<MapAnswer> {
  const { target = null, trim } = view;
  const coded = target === null ? null : requireTarget(scanner, target);
  const columns = [
    requireMeasure(scanner, view.latitude, 'latitude'),
    requireMeasure(scanner, view.longitude, 'longitude'),
    ...(coded ? [coded.column] : []),
  ];
  const lacking =
    `a latitude in ${quoted(view.latitude)} (−90 to 90 degrees) and a longitude in ` +
    `${quoted(view.longitude)} (−180 to 360)${target === null ? '' : ', with a target'}`;
  const limits = columns.map((_, index) => GLOBE[index] ?? UNLIMITED);
  const { surveys } = await surveyColumns(scanner, columns, limits, lacking);

  const [[south, north], [west, east]] = surveys.map((own) => (trim ? own.trimmed : own.range));
  const shrinkage = Math.max(LEAST_SHRINKAGE, Math.cos((((south + north) / 2) * Math.PI) / 180));
  const extent = Math.max(north - south, (east - west) * shrinkage, LEAST_EXTENT);
  const side = extent / (view.cells - 1);
  const latitude = binsAround(south, north, side);
  const longitude = binsAround(west, east, side / shrinkage);

  const groupings = [latitude, longitude].map((bins) => ({ bins, period: null }));
  const { figures, rows, notes } = await summariseCells(scanner, columns, groupings);
  const cells = [...figures].map(([cell, own]) => ({
    east: cell % longitude.count,
    north: Math.floor(cell / longitude.count),
    rows: own.rows,
    mean: target === null ? null : own.mean,
  }));
  return {
    view: 'map',
    target,
    latitude,
    longitude,
    rows,
    cells,
    notes: [...(coded?.notes ?? []), ...notes],
  };
}

/** The least value lies in the middle of the first bin. */
function binsAround(min: number, max: number, width: number): Bins {
  const start = min - width / 2;
  return { start, width, count: binOf(max, start, width) + 1, isWhole: false };
}
