import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import { index, oneHot, poolRare } from '../recipe/categories.ts';
import { impute } from '../recipe/impute.ts';
import { minMax } from '../recipe/min-max.ts';
import { outliers } from '../recipe/outliers.ts';
import { ramps } from '../recipe/ramps.ts';
import { dropUseless, selectBest } from '../recipe/selection.ts';
import { standardise } from '../recipe/standardise.ts';
import type { FittedStep } from '../recipe/step.ts';
import { targetEncode } from '../recipe/target-encode.ts';
import { atLeast, atMost, fillGaps, over, plus, ramp, times } from './arithmetic.ts';
import type { Graph, Value } from './graph.ts';

/** The features that come from numeric inputs. A step works on all of them at once. */
export interface Numbers {
  matrix: Value;
  width: number;
  /** For each feature, its column. Null for one that comes from a category. */
  columns: readonly (number | null)[];
}

interface Placed {
  place: number;
}

/** What a step does to a category is found by running it, so it only names those it knows. */
interface StepExport<State = unknown> {
  /** It treats all other categories alike. */
  known(state: State): (Placed & { categories: readonly string[] })[];
  /** Of the `columns` that it gives, only the order of those that are not null counts. */
  numbers(graph: Graph, numbers: Numbers, state: State): Numbers;
}

/** The step is only there to give the type of its state. */
function exporting<Values, State, View>(
  _step: FittedStep<Values, State, View>,
  parts: Partial<StepExport<State>>,
): StepExport<State> {
  return { known: () => [], numbers: (_, numbers) => numbers, ...parts };
}

/** A constant for each column: that of its feature's entry, or else one that changes nothing. */
function byColumn<Entry extends Placed>(
  { width, columns }: Numbers,
  entries: readonly Entry[],
  idle: number,
  constantOf: (entry: Entry) => number,
): Float64Array {
  const constants = new Float64Array(width).fill(idle);
  for (const entry of entries) {
    const column = columns[entry.place];
    if (column !== null) constants[column] = constantOf(entry);
  }
  return constants;
}

function without(numbers: Numbers, dropped: readonly Placed[]): Numbers {
  const places = new Set(dropped.map(({ place }) => place));
  return { ...numbers, columns: numbers.columns.filter((_, place) => !places.has(place)) };
}

/** The ramps are further columns of the matrix. */
function withRamps(
  graph: Graph,
  numbers: Numbers,
  state: (Placed & { knots: number[] })[],
): Numbers {
  const knotsByPlace = new Map(state.map(({ place, knots }) => [place, knots]));
  const pieces: { column: number; start: number; end: number }[] = [];
  const columns = numbers.columns.flatMap((column, place) => {
    const knots = knotsByPlace.get(place);
    if (column === null || !knots) return column;
    return knots
      .slice(1)
      .map((end, at) => numbers.width + pieces.push({ column, start: knots[at], end }) - 1);
  });
  if (pieces.length === 0) return numbers;

  const values = graph.columns(
    numbers.matrix,
    numbers.width,
    pieces.map(({ column }) => column),
  );
  const matrix = graph.sideBySide([numbers.matrix, ramp(graph, values, pieces)]);
  return { matrix, width: numbers.width + pieces.length, columns };
}

export const stepExports: Record<FittedStepName, StepExport> = {
  impute: exporting(impute, {
    known: (state) =>
      state.flatMap(({ place, fill }) =>
        typeof fill === 'string' ? { place, categories: [fill] } : [],
      ),
    numbers(graph, numbers, state) {
      const fills = byColumn(numbers, state, NaN, ({ fill }) => Number(fill));
      return { ...numbers, matrix: fillGaps(graph, numbers.matrix, graph.doubles(fills)) };
    },
  }),

  outliers: exporting(outliers, {
    numbers(graph, numbers, { effect, fences }) {
      if (effect !== 'clip') return numbers;
      const lows = graph.doubles(byColumn(numbers, fences, -Infinity, ({ low }) => low));
      const highs = graph.doubles(byColumn(numbers, fences, Infinity, ({ high }) => high));
      return { ...numbers, matrix: atMost(graph, atLeast(graph, numbers.matrix, lows), highs) };
    },
  }),

  poolRare: exporting(poolRare, { known: (state) => state }),
  index: exporting(index, { known: (state) => state }),
  oneHot: exporting(oneHot, { known: (state) => state }),
  targetEncode: exporting(targetEncode, { known: (state) => state }),

  standardise: exporting(standardise, {
    numbers(graph, numbers, state) {
      const shifts = byColumn(numbers, state, 0, ({ shift }) => -shift);
      const factors = byColumn(numbers, state, 1, ({ factor }) => factor);
      return { ...numbers, matrix: times(graph, plus(graph, numbers.matrix, shifts), factors) };
    },
  }),

  minMax: exporting(minMax, {
    numbers(graph, numbers, state) {
      const shifts = byColumn(numbers, state, 0, ({ min }) => -min);
      const spans = byColumn(numbers, state, 1, ({ span }) => (span > 0 ? span : Infinity));
      return { ...numbers, matrix: over(graph, plus(graph, numbers.matrix, shifts), spans) };
    },
  }),

  ramps: exporting(ramps, { numbers: withRamps }),

  dropUseless: exporting(dropUseless, {
    numbers: (_, numbers, state) => without(numbers, state),
  }),

  selectBest: exporting(selectBest, {
    numbers: (_, numbers, { dropped }) => without(numbers, dropped),
  }),
};
