import type { ViewInput, ViewName, ViewOf } from '../../shared/explore.ts';
import { guessCoordinates, isMeasure, varies } from '../../shared/explore-columns.ts';
import type { ColumnSummary } from '../../shared/table.ts';
import type { ClassTarget } from './classes.ts';

/** What the user has picked. A name counts only while the table has such a column. */
export interface Choices extends Partial<
  Omit<ViewOf<'pair'> & Omit<ViewOf<'map'>, 'view'>, 'view'>
> {
  columns?: string[];
}

/** The choices as they apply to a table, with a default or an empty name for each column. */
export type Settled = Choices & Record<'target' | 'x' | 'y' | 'latitude' | 'longitude', string>;

export function measuresOf(columns: readonly ColumnSummary[]): ColumnSummary[] {
  return columns.filter((column) => isMeasure(column) && column.min !== undefined);
}

/** Numbers, and text that may be classes. */
export function targetsOf(columns: readonly ColumnSummary[]): ColumnSummary[] {
  const measures = new Set(measuresOf(columns));
  return columns.filter((column) => measures.has(column) || (column.commonest?.length ?? 0) > 1);
}

export function settle(
  choices: Choices,
  columns: readonly ColumnSummary[],
  experimentTarget: string,
): Settled {
  const firstOf =
    (among: readonly ColumnSummary[]) =>
    (...names: (string | undefined)[]): string =>
      names.find((name) => among.some((column) => column.name === name)) ?? '';
  const [measure, any] = [firstOf(measuresOf(columns)), firstOf(columns)];
  const telling = columns.filter((own) => varies(own) || (own.commonest?.length ?? 0) > 1);

  const target = firstOf(targetsOf(columns))(choices.target, experimentTarget);
  const y = any(choices.y, target, telling.at(-1)?.name, columns.at(-1)?.name);
  const x = any(choices.x, telling.find(({ name }) => name !== y)?.name, y);
  const guess = guessCoordinates(columns);
  const isSamePair = x === (choices.x ?? x) && y === (choices.y ?? y);
  const numeric = new Set(columns.filter(({ type }) => type !== 'text').map(({ name }) => name));
  return {
    ...choices,
    ...(!isSamePair && { chart: undefined, by: undefined }),
    target,
    x,
    y,
    latitude: measure(choices.latitude, guess?.latitude),
    longitude: measure(choices.longitude, guess?.longitude),
    columns: choices.columns?.filter((name) => numeric.has(name)),
  };
}

/** Null while the view lacks a column that it needs. `classes` is given for a target of classes. */
export function viewFor(
  view: ViewName,
  settled: Settled,
  classes: ClassTarget | null = null,
): ViewInput | null {
  const { x, y, chart, by, trim, columns, latitude, longitude, cells } = settled;
  const named = settled.target || undefined;
  // More than two classes have neither a mean nor a correlation.
  const target = classes && !classes.two ? undefined : named;
  switch (view) {
    case 'target':
      if (named && classes) return { view: 'pair', x: named, y: named, chart: 'counts' };
      return target ? { view, target } : null;
    case 'ranking':
      return target ? { view, target } : null;
    case 'heatmap':
      return { view, target: classes?.column.type === 'text' ? undefined : target, columns };
    case 'pair':
      return { view, x, y, chart, by, trim };
    case 'missing':
      return { view };
    case 'map':
      return latitude && longitude ? { view, latitude, longitude, target, cells, trim } : null;
  }
}
