import type { BayesFit } from '../learners/bayes/bayes.ts';
import { LARGEST_VALUE, type Term } from '../learners/bayes/terms.ts';
import { atMost, plus, probabilitiesFromScores, sum, sumItems, times } from './arithmetic.ts';
import type { Value } from './graph.ts';
import type { Site } from './site.ts';

/** What all the features of one kind add to each class's score. `tables` pair up with the columns. */
type Adder = (site: Site, values: Value, tables: Float64Array[]) => Value;

const addNormals: Adder = ({ graph, classes }, values, tables) => {
  const [means, reciprocals, heights] = [0, 1, 2].map((row) => {
    const rows = tables.flatMap((table) => [...table.subarray(row * classes, (row + 1) * classes)]);
    return graph.doubles(rows, [tables.length, classes]);
  });
  const items = graph.apply('Unsqueeze', [values, graph.integers([2])]);
  const gaps = graph.apply('Abs', [graph.apply('Sub', [items, means])]);
  const distances = atMost(graph, graph.apply('Mul', [gaps, reciprocals]), LARGEST_VALUE);
  const drops = graph.apply('Mul', [times(graph, distances, 0.5), distances]);
  const terms = graph.apply('Sub', [heights, drops]);
  return sumItems(graph, graph.apply('Where', [graph.apply('IsNaN', [items]), 0, terms]));
};

const addCounts: Adder = ({ graph, classes }, values, tables) => {
  const isCounted = graph.apply('Greater', [values, 0]);
  const counts = graph.apply('Where', [isCounted, atMost(graph, values, LARGEST_VALUE), 0]);
  const factors = tables.flatMap((table) => [...table]);
  return graph.apply('Gemm', [counts, graph.doubles(factors, [tables.length, classes])]);
};

/** A value that is no level gets a row of zeros, which follows all the others. */
const addLevels: Adder = ({ graph, classes }, values, tables) => {
  const levels = tables.map(({ length }) => length / classes);
  let rows = 0;
  const starts = levels.map((count) => (rows += count) - count);
  const joined = new Float64Array((rows + 1) * classes);
  tables.forEach((table, at) => joined.set(table, starts[at] * classes));

  const isLevel = graph.apply('And', [
    graph.apply('Equal', [values, graph.apply('Floor', [graph.apply('Abs', [values])])]),
    graph.apply('Less', [values, graph.doubles(levels)]),
  ]);
  const places = graph.apply('Where', [isLevel, plus(graph, values, starts), rows]);
  const table = graph.constant(joined, [rows + 1, classes]);
  return sumItems(graph, graph.apply('Gather', [table, graph.cast(places, 'int64')]));
};

const adders: Record<Term['kind'], Adder | null> = {
  normal: addNormals,
  count: addCounts,
  level: addLevels,
  none: null,
};

export function exportBayes(site: Site, { logPriors, terms }: BayesFit): Value {
  const { graph, features, classes } = site;
  const parts = [graph.repeated(logPriors)];
  for (const [kind, places] of Map.groupBy(terms.keys(), (place) => terms[place].kind)) {
    const add = adders[kind];
    const tables = places.map((place) => terms[place].table);
    if (add) parts.push(add(site, features.select(places), tables));
  }
  return probabilitiesFromScores(graph, sum(graph, parts), classes);
}
