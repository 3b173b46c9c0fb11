import { InputError } from '../../../shared/errors.ts';
import { twoClassesOf } from '../../../shared/explore-classes.ts';
import { viewSchema, type View, type ViewName, type ViewOf } from '../../../shared/explore.ts';
import { guessCoordinates, isMeasure } from '../../../shared/explore-columns.ts';
import type { ColumnSummary } from '../../../shared/table.ts';
import { quoted, suggest } from '../../../shared/wording.ts';

export const VIEW_NAMES = viewSchema.options.map(({ shape }) => shape.view.value);

type Settings<Name extends ViewName> = Partial<Omit<ViewOf<Name>, 'view'>>;

export interface ViewFlags extends Settings<'pair'>, Settings<'map'>, Settings<'heatmap'> {
  view?: string[];
}

/** The flags that only one view takes. Giving one asks for that view. */
const OWN_FLAGS: Partial<Record<ViewName, (keyof ViewFlags)[]>> = {
  heatmap: ['columns'],
  pair: ['x', 'y', 'chart', 'by'],
  map: ['latitude', 'longitude', 'cells'],
};

export function checkViewFlags({ view = [] }: ViewFlags): void {
  const unknown = view.find((name) => !VIEW_NAMES.includes(name as ViewName));
  if (unknown === undefined) return;
  throw new InputError(`There is no view ${quoted(unknown)}. ${suggest(unknown, VIEW_NAMES)}`);
}

/** The views that the flags ask for, or else all that apply. A guess may fail without harm. */
export function viewsFor(
  flags: ViewFlags,
  columns: readonly ColumnSummary[],
  experimentTarget: string,
): { views: { view: View; isGuess: boolean }[]; skipped: string[] } {
  const asked = VIEW_NAMES.filter(
    (name) =>
      flags.view?.includes(name) || OWN_FLAGS[name]?.some((flag) => flags[flag] !== undefined),
  );
  const named = flags.target ?? (experimentTarget || undefined);
  const column = columns.find(({ name }) => name === named);
  const skipped: string[] = [];
  let target = named;
  if (named !== undefined && !column && flags.target !== undefined) {
    const names = columns.map(({ name }) => name);
    throw new InputError(`The table has no column ${quoted(named)}. ${suggest(named, names)}`);
  }
  if (named !== undefined && !(column && (isMeasure(column) || twoClassesOf(column)))) {
    const state = column ? `is a ${column.type} column` : 'is not in this table';
    skipped.push(`The target ${quoted(named)} ${state}, so nothing is correlated with it.`);
    if (!asked.includes('target') && !asked.includes('ranking')) target = undefined;
  }

  const { x, y = named, chart, by, trim, cells } = flags;
  const guess = guessCoordinates(columns);
  const { latitude = guess?.latitude, longitude = guess?.longitude } = flags;
  const settings: Record<ViewName, object | string> = {
    target: target ? { target } : '--target COL',
    ranking: target ? { target } : '--target COL',
    heatmap: { target, columns: flags.columns },
    pair: x && y ? { x, y, chart, by, trim } : '--x COL, and --y COL or a target',
    missing: {},
    map:
      latitude && longitude
        ? { latitude, longitude, target, cells, trim }
        : '--latitude COL and --longitude COL',
  };
  const views = (asked.length > 0 ? asked : VIEW_NAMES).flatMap((view) => {
    const own = settings[view];
    const isGuess = asked.length === 0;
    if (typeof own !== 'string') return { view: viewSchema.parse({ view, ...own }), isGuess };
    if (isGuess) return [];
    throw new InputError(`The ${view} view needs ${own}.`);
  });
  return { views, skipped };
}
