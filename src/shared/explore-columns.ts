import type { HeatMapAnswer } from './explore.ts';
import { periods, type Period } from './explore-groups.ts';
import type { ColumnShape, ColumnSummary } from './table.ts';

/** True and false count as 1 and 0. */
export function isMeasure({ type }: ColumnShape): boolean {
  return type === 'number' || type === 'boolean';
}

export function isTemporal({ type }: ColumnShape): boolean {
  return type === 'date' || type === 'time';
}

/** Whether a correlation with it can exist. Dates and times count as numbers. */
export function varies({ min, max }: ColumnSummary): boolean {
  return min !== max;
}

export function periodsOf({ type }: ColumnShape): readonly Period[] {
  if (type === 'date') return periods;
  return type === 'time' ? ['hour'] : [];
}

/** Categories and dates go across, so that a number is what is measured. */
export function orient<Column extends ColumnShape>(x: Column, y: Column): [Column, Column] {
  const leaning = (column: Column): number => (isTemporal(column) ? 2 : Number(!isMeasure(column)));
  return leaning(y) > leaning(x) ? [y, x] : [x, y];
}

const LATITUDE = /^(lat|latitude|latitud|latitudine|breitengrad)$/;
const LONGITUDE = /^(lon|long|lng|longitude|longitud|longitudine|längengrad)$/;

/** By their names. Of several, such as a trip's two ends, a pair that is named alike. */
export function guessCoordinates(
  columns: readonly ColumnSummary[],
): { latitude: string; longitude: string } | null {
  const named = (pattern: RegExp): { name: string; rest: string }[] =>
    columns
      .filter(({ type, min }) => type === 'number' && min !== undefined)
      .flatMap(({ name }) => {
        const spaced = name.replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, '$1$3 $2$4');
        const words = spaced.toLowerCase().split(/[^\p{L}\d]+/u);
        const rest = words.filter((word) => !pattern.test(word));
        return rest.length < words.length ? [{ name, rest: rest.join(' ') }] : [];
      })
      .sort((a, b) => a.rest.length - b.rest.length);

  const longitudes = named(LONGITUDE);
  const pairs = named(LATITUDE).flatMap((north) =>
    longitudes.filter(({ name }) => name !== north.name).map((east) => ({ north, east })),
  );
  const pair = pairs.find(({ north, east }) => north.rest === east.rest) ?? pairs.at(0);
  return pair ? { latitude: pair.north.name, longitude: pair.east.name } : null;
}

/** Orders correlations by size, whatever their sign. Rounding error does not break a tie. */
export function strengthOf(correlation: number | null): number {
  return correlation === null ? -1 : Math.round(Math.abs(correlation) * 1e10);
}

export function strongestPairs(
  { columns, pearson }: HeatMapAnswer,
  most: number,
): { x: string; y: string; pearson: number }[] {
  return pearson
    .flatMap((row, down) =>
      row.flatMap((value, across) =>
        across <= down || value === null
          ? []
          : { x: columns[across], y: columns[down], pearson: value },
      ),
    )
    .sort((a, b) => strengthOf(b.pearson) - strengthOf(a.pearson))
    .slice(0, most);
}
