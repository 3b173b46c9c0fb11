import type { validRange as description } from '../../../shared/steps/values/valid-range.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep } from '../row-step.ts';
import { numbersIn, sourcesIn } from './sources.ts';
import { tallyRows } from './tally-rows.ts';

const FATES: Record<string, string> = {
  missing: 'now missing',
  clip: 'clipped',
  drop: 'whose rows go',
};

function markOutside(values: Float64Array, min: number, max: number): Uint8Array {
  const marks = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    marks[row] = Number(values[row] < min) | Number(values[row] > max);
  }
  return marks;
}

function replaceOutside(from: Float64Array, min: number, max: number, clips: boolean): Column {
  const low = clips ? min : NaN;
  const high = clips ? max : NaN;
  const values = new Float64Array(from.length);
  for (let row = 0; row < from.length; row++) {
    const value = from[row];
    values[row] = value < min ? low : value > max ? high : value;
  }
  return { kind: 'numbers', values };
}

/** Clears `keep` where a value is outside, and says whether any is. A missing one is neither side. */
function strikeOut(
  keep: Uint8Array,
  values: Float64Array,
  min: number,
  max: number,
  dropsMissing: boolean,
): boolean {
  const missingStays = Number(!dropsMissing);
  let anyOutside = 0;
  for (let row = 0; row < values.length; row++) {
    const isFromMin = Number(values[row] >= min);
    const isUpToMax = Number(values[row] <= max);
    const isOutside = isFromMin ^ isUpToMax;
    keep[row] &= (isFromMin | missingStays) & ~isOutside;
    anyOutside |= isOutside;
  }
  return anyOutside === 1;
}

export const validRange: RowStep<typeof description> = (rows, { ranges, outside, dropMissing }) => {
  const keep = outside === 'drop' ? new Uint8Array(rows.count).fill(1) : null;
  const columns: Column[] = [];
  sourcesIn(rows).forEach((source, place) => {
    const values = numbersIn(source);
    const min = ranges[place].min ?? -Infinity;
    const max = ranges[place].max ?? Infinity;
    if (keep && !strikeOut(keep, values, min, max, dropMissing)) return;
    const label = `Values of ${quoted(source.name)} out of range, ${FATES[outside]}`;
    tallyRows(source, label, markOutside(values, min, max));
    if (!keep) columns.push(replaceOutside(values, min, max, outside === 'clip'));
  });
  return keep ? { keep } : { columns };
};
