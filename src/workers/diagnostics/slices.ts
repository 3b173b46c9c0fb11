import {
  LEAST_TRUSTED_ROWS,
  type Slice,
  type SliceScores,
} from '../../shared/diagnostics/results.ts';
import type { ColumnType } from '../../shared/table.ts';
import { counted } from '../../shared/wording.ts';
import { countCategories, locateCategories, rangeOf, scan } from '../frame/feature.ts';
import { toFeature, type FrameColumn } from '../frame/frame.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import type { TaskContext } from '../pool/context.ts';
import { scorePairs, type PredictedRows } from './predicted-rows.ts';
import {
  rangesOfDates,
  rangesOfNumbers,
  rangesOfTimes,
  rangesOfValues,
  type Ranges,
} from './ranges.ts';

/** A number with no more values has a slice for each: enough for the days of a month. */
const MOST_VALUES = 31;
const MOST_CATEGORIES = 24;
const LEAST_CATEGORY_ROWS = 10;
const MOST_SORTED_ROWS = 100_000;

/** A column, and those of its rows that a model is scored on. */
interface ColumnRows {
  column: FrameColumn;
  rows: Uint32Array;
}

/** The slices of the values come first, then the pooled categories, and then the missing. */
export interface SlicePlan {
  slices: Omit<Slice, 'models'>[];
  by: { categories: string[] } | { starts: number[] };
}

/** One set of slices for the rows of all the models. */
export function planSlices({
  sources,
  type,
}: {
  sources: ColumnRows[];
  type: ColumnType;
}): SlicePlan {
  const planOf = (labels: string[], by: SlicePlan['by'], pooled = 0): SlicePlan => ({
    by,
    slices: [
      ...labels.map((label) => ({ label, kind: 'value' as const })),
      { label: `(${counted(pooled, 'other')})`, kind: 'others' },
      { label: '(missing)', kind: 'missing' },
    ],
  });
  if (sources[0].column.categories) {
    const { categories, pooled } = chooseCategories(sources);
    if (type === 'number') categories.sort((a, b) => Number(a) - Number(b));
    return planOf(categories, { categories }, pooled);
  }
  const ranges = chooseRanges(sources, type);
  return planOf(
    ranges.map(({ label }) => label),
    { starts: ranges.map(({ start }) => start) },
  );
}

/** The commonest first. One category is not pooled by itself. */
function chooseCategories(sources: ColumnRows[]): { categories: string[]; pooled: number } {
  const counts = new Map<string, number>();
  for (const { column, rows } of sources) {
    const feature = toFeature(column);
    const labels = feature.categories!();
    countCategories(feature, rows).forEach((count, code) => {
      if (count > 0) counts.set(labels[code], Math.max(count, counts.get(labels[code]) ?? 0));
    });
  }
  const common = [...counts]
    .filter(([, count]) => count >= LEAST_CATEGORY_ROWS)
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
    .slice(0, MOST_CATEGORIES)
    .map(([label]) => label);
  const pooled = counts.size - common.length;
  if (pooled !== 1) return { categories: common, pooled };
  return { categories: [...new Set([...common, ...counts.keys()])], pooled: 0 };
}

function chooseRanges(sources: ColumnRows[], type: ColumnType): Ranges {
  if (type === 'time') return rangesOfTimes();
  if (type === 'date') {
    const ends = sources.flatMap(({ column, rows }) => rangeOf(toFeature(column), rows) ?? []);
    return ends.length > 0 ? rangesOfDates(Math.min(...ends), Math.max(...ends)) : [];
  }
  const distinct = new Set<number>();
  let isWhole = true;
  for (const { column, rows } of sources) {
    scan(toFeature(column), rows, (values) => {
      for (const value of values) {
        if (Number.isNaN(value)) continue;
        isWhole &&= Number.isInteger(value);
        if (distinct.size <= MOST_VALUES) distinct.add(value);
      }
    });
  }
  if (distinct.size <= MOST_VALUES) {
    const values = [...distinct].sort((a, b) => a - b);
    return rangesOfValues(values, type);
  }
  let count = 0;
  const sample = sources.flatMap(({ column, rows }) => {
    const present = rows.filter((row) => !Number.isNaN(column.values[row]));
    count = Math.max(count, present.length);
    const some = Array.from(sampleRows(present, MOST_SORTED_ROWS, 0), (row) => column.values[row]);
    return some.length < present.length ? [...some, ...rangeOf(toFeature(column), present)!] : some;
  });
  return rangesOfNumbers(Float64Array.from(sample).sort(), count, isWhole);
}

/** For each slice of the plan, the model's scores; null if it has no such rows. */
export function scoreSlices(
  { plan, column, model }: { plan: SlicePlan; column: FrameColumn; model: PredictedRows },
  context: TaskContext,
): (SliceScores | null)[] {
  const { rows, actual, predicted } = model;
  const sliceOf = slicerFor(plan, column);
  const slices = new Uint8Array(rows.length);
  const sizes = plan.slices.map(() => 0);
  for (let i = 0; i < rows.length; i++) sizes[(slices[i] = sliceOf(column.values[rows[i]]))]++;

  return sizes.map((size, slice) => {
    context.report(slice / sizes.length);
    if (size === 0) return null;
    const places = new Uint32Array(size);
    for (let i = 0, next = 0; next < size; i++) if (slices[i] === slice) places[next++] = i;
    const scores = scorePairs({
      ...model,
      actual: gather(actual, places),
      predicted: gather(predicted, places, predicted.length / rows.length),
    });
    return { rows: size, isSmall: size < LEAST_TRUSTED_ROWS, scores };
  });
}

function slicerFor({ slices, by }: SlicePlan, column: FrameColumn): (value: number) => number {
  const [others, missing] = [slices.length - 2, slices.length - 1];
  if ('categories' in by) {
    const places = locateCategories(toFeature(column), by.categories);
    return (code) => (Number.isNaN(code) ? missing : places[code] < 0 ? others : places[code]);
  }
  const { starts } = by;
  return (value) => {
    if (Number.isNaN(value)) return missing;
    let slice = starts.length - 1;
    while (slice > 0 && value < starts[slice]) slice--;
    return slice;
  };
}
