import { correlationFrom } from '../../shared/explore-moments.ts';
import { columnOf, type RowSample } from './sample.ts';

/** Each row's place among the column's distinct values, or -1 if it has no value. */
interface Places {
  places: Int32Array;
  distinct: number;
}

/** Spearman's correlation of each of these columns with the sample's first. */
export function correlateRanks(input: { sample: RowSample; columns: number[] }): (number | null)[] {
  const { sample, columns } = input;
  const target = placesOf(columnOf(sample, 0));
  return columns.map((column) => {
    const feature = placesOf(columnOf(sample, column));
    const featureRanks = centredRanks(feature, target);
    const targetRanks = centredRanks(target, feature);
    let [xx, yy, xy] = [0, 0, 0];
    for (let row = 0; row < sample.rows; row++) {
      if (feature.places[row] < 0 || target.places[row] < 0) continue;
      const x = featureRanks[feature.places[row]];
      const y = targetRanks[target.places[row]];
      xx += x * x;
      yy += y * y;
      xy += x * y;
    }
    return correlationFrom(xx, yy, xy);
  });
}

function placesOf(values: Float64Array): Places {
  const sorted = values.toSorted();
  let distinct = 0;
  for (let i = 0; i < sorted.length && !Number.isNaN(sorted[i]); i++) {
    if (distinct === 0 || sorted[i] !== sorted[distinct - 1]) sorted[distinct++] = sorted[i];
  }
  const places = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let low = 0;
    for (let high = distinct - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    places[row] = Number.isNaN(value) ? -1 : low;
  }
  return { places, distinct };
}

/** Each distinct value's rank less the mean rank, among the rows that `other` has too. Ties share. */
function centredRanks({ places, distinct }: Places, other: Places): Float64Array {
  const counts = new Float64Array(distinct);
  let total = 0;
  for (let row = 0; row < places.length; row++) {
    if (places[row] < 0 || other.places[row] < 0) continue;
    counts[places[row]]++;
    total++;
  }
  let below = 0;
  return counts.map((count) => (below += count) - (count + total) / 2);
}
