import type { MlpFit } from '../learners/mlp/mlp.ts';
import { FURTHEST } from '../learners/mlp/examples.ts';
import { planOf, type LayerPlan, type Plan } from '../learners/mlp/shape.ts';
import {
  atLeast,
  atMost,
  fillGaps,
  over,
  plus,
  probabilitiesFromScores,
  sum,
  sumItems,
  times,
} from './arithmetic.ts';
import type { Value } from './graph.ts';
import type { Site } from './site.ts';

/** Each is null where the network has none. */
interface Examples {
  /** Of floats: the numbers, and then the marks of their gaps. */
  numbers: Value | null;
  /** Of int64: for each categorical feature, its row among the categories' weights. */
  codes: Value | null;
}

/** The layers work in 32-bit floats, as Cairn's own do. */
export function exportNetworks(site: Site, { shape, networks, mean, deviation }: MlpFit): Value {
  const { graph, classes } = site;
  const plan = planOf(shape);
  const examples = { numbers: readNumbers(site, plan, shape.gapped), codes: readCodes(site, plan) };
  const outputs = networks.map(({ weights }) => {
    const scores = graph.cast(goForward(site, plan, examples, weights), 'double');
    return classes > 0 ? probabilitiesFromScores(graph, scores, classes) : scores;
  });
  const average = over(graph, sum(graph, outputs), networks.length);
  return plus(graph, times(graph, average, deviation), mean);
}

function readNumbers({ graph, features }: Site, plan: Plan, gapped: number[]): Value | null {
  if (plan.numbers.length === 0) return null;
  const bounded = atMost(graph, atLeast(graph, features.select(plan.numbers), -FURTHEST), FURTHEST);
  const parts = [graph.cast(fillGaps(graph, bounded, 0), 'float')];
  if (gapped.length > 0) {
    parts.push(graph.cast(graph.apply('IsNaN', [features.select(gapped)]), 'float'));
  }
  return graph.sideBySide(parts);
}

function readCodes({ graph, features }: Site, { codes }: Plan): Value | null {
  if (codes.length === 0) return null;
  const values = features.select(codes.map(({ feature }) => feature));
  const filled = fillGaps(graph, values, graph.doubles(codes.map(({ rows }) => rows - 1)));
  const starts = codes.map(({ first }) => first - codes[0].first);
  return graph.cast(plus(graph, filled, starts), 'int64');
}

function goForward(
  { graph }: Site,
  { layers: [first, ...later] }: Plan,
  { numbers, codes }: Examples,
  weights: Float32Array,
): Value {
  /** Some rows of a layer's weights, without their padding. */
  const rowsOf = ({ start, units, usedUnits }: LayerPlan, from: number, count: number): Value => {
    const values = new Float32Array(count * usedUnits);
    for (let row = 0; row < count; row++) {
      const at = start + (from + row) * units;
      values.set(weights.subarray(at, at + usedUnits), row * usedUnits);
    }
    return graph.constant(values, [count, usedUnits]);
  };
  const biasesOf = (layer: LayerPlan): Value => rowsOf(layer, layer.inputs, 1);
  const pass = (layer: LayerPlan, inputs: Value): Value =>
    graph.apply('Gemm', [inputs, rowsOf(layer, 0, layer.usedInputs), biasesOf(layer)]);

  const terms = [numbers === null ? biasesOf(first) : pass(first, numbers)];
  if (codes !== null) {
    const ofCategories = rowsOf(first, first.inputs + 1, first.rows - first.inputs - 1);
    terms.push(sumItems(graph, graph.apply('Gather', [ofCategories, codes])));
  }
  return later.reduce((sums, layer) => pass(layer, graph.apply('Relu', [sums])), sum(graph, terms));
}
